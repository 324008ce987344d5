// One row update of layered min-sum, as docs/arithmetic.md defines it. Purely combinational.
//
// Lane j of a bus is its j-th slice from the least significant end, in two's complement.
// A row with fewer ones than DEGREE clears `used` for the spare lanes and ignores their outputs.
module check_node #(
    parameter DEGREE       = 8,
    parameter MESSAGE_BITS = 6,    // 3 to 8
    parameter SCALE_256THS = 192,  // 1 to 256
    parameter OFFSET       = 0     // 0 to 127
) (
    input  wire [DEGREE-1:0]              used,
    input  wire [DEGREE*8-1:0]            posteriors_in,
    input  wire [DEGREE*MESSAGE_BITS-1:0] messages_in,
    output reg  [DEGREE*8-1:0]            posteriors_out,
    output reg  [DEGREE*MESSAGE_BITS-1:0] messages_out
);
  localparam [7:0] MESSAGE_LIMIT = (1 << (MESSAGE_BITS - 1)) - 1;
  localparam [8:0] SCALE_FACTOR = SCALE_256THS;
  localparam [7:0] OFFSET_STEPS = OFFSET;
  localparam LANE_BITS = DEGREE > 1 ? $clog2(DEGREE) : 1;

  function [7:0] saturate(input [8:0] sum);
    saturate = sum[8] == sum[7] ? sum[7:0] : {sum[8], {7{~sum[8]}}};
  endfunction

  function [8:0] widen_message(input [MESSAGE_BITS-1:0] message);
    widen_message = {{(9 - MESSAGE_BITS) {message[MESSAGE_BITS-1]}}, message};
  endfunction

  function [MESSAGE_BITS-1:0] message_magnitude(input [7:0] minimum);
    reg [15:0] product;
    reg [7:0] reduced;
    begin
      product = minimum * SCALE_FACTOR + 16'd127;
      reduced = product[15:8] > OFFSET_STEPS ? product[15:8] - OFFSET_STEPS : 8'd0;
      message_magnitude = reduced > MESSAGE_LIMIT ? MESSAGE_LIMIT : reduced;
    end
  endfunction

  reg [DEGREE*8-1:0] extrinsics;
  reg [7:0] posterior, extrinsic;
  reg [7:0] magnitude, least, second_least;  // Unsigned, so that |-128| fits.
  reg [LANE_BITS-1:0] least_lane;
  reg sign_parity;
  reg [MESSAGE_BITS-1:0] from_least, from_second_least, message;
  integer lane;

  always @(used or posteriors_in or messages_in) begin
    least = 8'd128;
    second_least = 8'd128;
    least_lane = 0;
    sign_parity = 1'b0;
    for (lane = 0; lane < DEGREE; lane = lane + 1) begin
      posterior = posteriors_in[lane*8+:8];
      message = messages_in[lane*MESSAGE_BITS+:MESSAGE_BITS];
      extrinsic = saturate({posterior[7], posterior} - widen_message(message));
      extrinsics[lane*8+:8] = extrinsic;
      magnitude = extrinsic[7] ? -extrinsic : extrinsic;
      if (used[lane]) begin
        sign_parity = sign_parity ^ extrinsic[7];
        if (magnitude < least) begin
          second_least = least;
          least = magnitude;
          least_lane = lane;
        end else if (magnitude < second_least) begin
          second_least = magnitude;
        end
      end
    end

    from_least = message_magnitude(least);
    from_second_least = message_magnitude(second_least);
    for (lane = 0; lane < DEGREE; lane = lane + 1) begin
      extrinsic = extrinsics[lane*8+:8];
      message = lane == least_lane ? from_second_least : from_least;
      if (sign_parity ^ extrinsic[7]) message = -message;
      messages_out[lane*MESSAGE_BITS+:MESSAGE_BITS] = message;
      posteriors_out[lane*8+:8] = saturate({extrinsic[7], extrinsic} + widen_message(message));
    end
  end
endmodule
