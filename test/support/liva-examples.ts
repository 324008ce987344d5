/** Examples 6 to 10 of Liva et al., "Design of LDPC Codes: A Survey and New Results". */
export const EXAMPLES = {
  6: 'rs:q=64,rows=6,cols=32',
  7: 'array:p=73,rows=5,cols=72',
  8: 'rs-qc:q=64,rows=6,cols=32',
  9: 'rs-qc:q=257,rows=8,cols=64,mask-circulants=10011010/11011000/00111010/01100110/01111000/11100010/11010010/01010110',
  10: 'array:p=73,rows=32,cols=64,mask-weights=2:0.25/3:0.625/9:0.125',
};
