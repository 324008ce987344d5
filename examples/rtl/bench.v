// Decodes the frames of `flash-ldpc vectors` with one check_node, a row at a time, and compares the
// posteriors after each layer, then the decisions and `ok`. It runs as many layers as the core did.
//
//   iverilog -g2012 -I DIR -o bench.vvp bench.v check_node.v && vvp bench.vvp +vectors=DIR
module bench;
  `include "parameters.vh"
  localparam DEGREE = MAX_ROW_WEIGHT;

  reg [31:0] row_starts[0:M];
  reg [31:0] columns[0:EDGES-1];
  reg signed [7:0] llrs[0:FRAMES*N-1];
  reg signed [7:0] expected_posteriors[0:TOTAL_LAYERS*N-1];
  reg expected_decisions[0:FRAMES*N-1];
  reg [31:0] outcomes[0:3*FRAMES-1];

  reg signed [7:0] posteriors[0:N-1];
  reg [MESSAGE_BITS-1:0] messages[0:EDGES-1];

  reg [DEGREE-1:0] used;
  reg [DEGREE*8-1:0] posteriors_in;
  reg [DEGREE*MESSAGE_BITS-1:0] messages_in;
  wire [DEGREE*8-1:0] posteriors_out;
  wire [DEGREE*MESSAGE_BITS-1:0] messages_out;

  check_node #(
      .DEGREE(DEGREE),
      .MESSAGE_BITS(MESSAGE_BITS),
      .SCALE_256THS(SCALE_256THS),
      .OFFSET(OFFSET)
  ) unit (
      .used(used),
      .posteriors_in(posteriors_in),
      .messages_in(messages_in),
      .posteriors_out(posteriors_out),
      .messages_out(messages_out)
  );

  string folder;
  integer frame, layer;
  integer layers_compared = 0;
  integer saturated = 0;

  task load_vectors;
    if (!$value$plusargs("vectors=%s", folder)) folder = ".";
    $readmemh({folder, "/row_starts.hex"}, row_starts);
    $readmemh({folder, "/columns.hex"}, columns);
    $readmemh({folder, "/llrs.hex"}, llrs);
    $readmemh({folder, "/decoded.hex"}, expected_decisions);
    $readmemh({folder, "/outcomes.hex"}, outcomes);
    if (TOTAL_LAYERS > 0) $readmemh({folder, "/posteriors.hex"}, expected_posteriors);
    // A missing or short file is only a warning, and leaves unknowns that would compare as equal.
    if (^{row_starts[M], columns[EDGES-1], llrs[FRAMES*N-1], outcomes[3*FRAMES-1]} === 1'bx)
      $fatal(1, "FAIL: the vectors in %s are missing or incomplete", folder);
  endtask

  task start_frame;
    for (int j = 0; j < N; j++) posteriors[j] = llrs[frame*N+j];
    for (int e = 0; e < EDGES; e++) messages[e] = 0;
  endtask

  task update_row(input integer row);
    integer first, weight;
    first  = row_starts[row];
    weight = row_starts[row+1] - first;
    for (int lane = 0; lane < DEGREE; lane++) begin
      used[lane] = lane < weight;
      posteriors_in[lane*8+:8] = used[lane] ? posteriors[columns[first+lane]] : 0;
      messages_in[lane*MESSAGE_BITS+:MESSAGE_BITS] = used[lane] ? messages[first+lane] : 0;
    end
    #1;
    for (int lane = 0; lane < weight; lane++) begin
      posteriors[columns[first+lane]] = posteriors_out[lane*8+:8];
      messages[first+lane] = messages_out[lane*MESSAGE_BITS+:MESSAGE_BITS];
    end
  endtask

  task compare_posteriors;
    reg signed [7:0] expected;
    for (int j = 0; j < N; j++) begin
      expected = expected_posteriors[layers_compared*N+j];
      if (posteriors[j] !== expected)
        $fatal(1, "FAIL: frame %0d, iteration %0d, layer %0d, bit %0d: expected %0d, got %0d", frame,
               layer / LAYERS_PER_ITERATION + 1, layer % LAYERS_PER_ITERATION, j, expected, posteriors[j]);
      if (expected == 127 || expected == -128) saturated++;
    end
    layers_compared++;
  endtask

  task compare_outcome;
    reg ok, parity;
    ok = 0;  // Input of nothing but zeros is never ok.
    for (int j = 0; j < N; j++) begin
      if (llrs[frame*N+j] != 0) ok = 1;
      if (posteriors[j][7] !== expected_decisions[frame*N+j])
        $fatal(1, "FAIL: frame %0d: decision %0d differs", frame, j);
    end
    for (int row = 0; row < M; row++) begin
      parity = 0;
      for (int e = row_starts[row]; e < row_starts[row+1]; e++) parity ^= posteriors[columns[e]][7];
      if (parity) ok = 0;
    end
    if (ok !== outcomes[3*frame][0]) $fatal(1, "FAIL: frame %0d: ok differs", frame);
  endtask

  initial begin
    load_vectors;
    for (frame = 0; frame < FRAMES; frame++) begin
      start_frame;
      for (layer = 0; layer < outcomes[3*frame+2]; layer++) begin
        for (int row = 0; row < ROWS_PER_LAYER; row++)
          update_row(layer % LAYERS_PER_ITERATION * ROWS_PER_LAYER + row);
        compare_posteriors;
      end
      compare_outcome;
    end
    $display("PASS: %0d frames, %0d layers, %0d posteriors, %0d of them saturated", FRAMES,
             layers_compared, layers_compared * N, saturated);
  end
endmodule
