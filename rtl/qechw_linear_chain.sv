/// Steps copies of one XOR network, each passing a state to the next: an encoder or its inverse, run over a frame.
///
/// The states come from a prefix scan (Brent and Kung), so the depth grows with the logarithm of Steps.
module qechw_linear_chain #(
  parameter int Steps      = 2,
  parameter int StateWidth = 1,
  parameter int InWidth    = 1,
  parameter int OutWidth   = 1,
  /// A row for each bit of {output, next state}: the bits of {input, state} that it is the XOR of.
  parameter logic [(StateWidth+OutWidth)*(StateWidth+InWidth)-1:0] Matrix = 4'b11_10,
  parameter int Levels     = 2,
  /// For each level l below Levels = $clog2(Steps + 1), the rows of the state-to-state matrix to the power 2^l.
  parameter logic [Levels*StateWidth*StateWidth-1:0] Powers = 0
) (
  input  logic [StateWidth-1:0]     state_i,
  input  logic [Steps*InWidth-1:0]  data_i,
  output logic [Steps*OutWidth-1:0] data_o,
  output logic [StateWidth-1:0]     state_o
);
  localparam int Row    = StateWidth + InWidth;
  localparam int Square = StateWidth * StateWidth;

  function automatic logic [StateWidth-1:0] drive(input logic [InWidth-1:0] data);
    for (int r = 0; r < StateWidth; r++) drive[r] = ^(Matrix[r*Row+StateWidth+:InWidth] & data);
  endfunction

  function automatic logic [StateWidth-1:0] carry(input logic [Square-1:0] power, input logic [StateWidth-1:0] state);
    for (int r = 0; r < StateWidth; r++) carry[r] = ^(power[r*StateWidth+:StateWidth] & state);
  endfunction

  function automatic logic [OutWidth-1:0] emit(input logic [Row-1:0] data_and_state);
    for (int r = 0; r < OutWidth; r++) emit[r] = ^(Matrix[(StateWidth+r)*Row+:Row] & data_and_state);
  endfunction

  /// Entry t ends as the state before step t.
  logic [(Steps+1)*StateWidth-1:0] states;

  always_comb begin
    states[0+:StateWidth] = state_i;
    for (int t = 0; t < Steps; t++) states[(t+1)*StateWidth+:StateWidth] = drive(data_i[t*InWidth+:InWidth]);

    // Up: the end of each run of 2, 4, 8... entries takes in the whole run.
    for (int l = 0; l < Levels; l++) begin
      for (int run = 1; (2 * run) << l <= Steps + 1; run++) begin
        states[(((2*run)<<l)-1)*StateWidth+:StateWidth] = states[(((2*run)<<l)-1)*StateWidth+:StateWidth]
            ^ carry(Powers[l*Square+:Square], states[(((2*run-1)<<l)-1)*StateWidth+:StateWidth]);
      end
    end

    // Down: every other entry takes in all that came before its run.
    for (int l = Levels - 1; l >= 0; l--) begin
      for (int run = 1; (2 * run + 1) << l <= Steps + 1; run++) begin
        states[(((2*run+1)<<l)-1)*StateWidth+:StateWidth] = states[(((2*run+1)<<l)-1)*StateWidth+:StateWidth]
            ^ carry(Powers[l*Square+:Square], states[(((2*run)<<l)-1)*StateWidth+:StateWidth]);
      end
    end

    for (int t = 0; t < Steps; t++) begin
      data_o[t*OutWidth+:OutWidth] = emit({data_i[t*InWidth+:InWidth], states[t*StateWidth+:StateWidth]});
    end
    state_o = states[Steps*StateWidth+:StateWidth];
  end
endmodule
