/// min*(a0 + b0, a1 + b1) in each lane, for sums that cannot overflow. It compares first and then adds only the winner,
/// which pays when many lanes share their gaps.
module qechw_choose_add #(
  parameter int Lanes    = 1,
  parameter int AWidth   = 6,
  parameter int BWidth   = 6,
  parameter int GapWidth = 7,
  parameter int Width    = 7,
  parameter int Entries  = 1,
  parameter logic [Entries*8-1:0] Lifts = 0
) (
  input  logic [Lanes*AWidth-1:0]   a0_i,
  input  logic [Lanes*AWidth-1:0]   a1_i,
  input  logic [Lanes*BWidth-1:0]   b0_i,
  input  logic [Lanes*BWidth-1:0]   b1_i,
  /// a0 - a1 and b1 - b0, each plus the same offset.
  input  logic [Lanes*GapWidth-1:0] a_gap_i,
  input  logic [Lanes*GapWidth-1:0] b_gap_i,
  output logic [Lanes*Width-1:0]    cost_o
);
  logic [Lanes-1:0]       first;
  logic [Lanes*Width-1:0] lifted;

  qechw_choose #(.Lanes(Lanes), .KeyWidth(GapWidth), .InWidth(BWidth), .Width(Width), .Entries(Entries), .Lifts(Lifts)) u_choose (
    .a_key_i(a_gap_i), .b_key_i(b_gap_i), .a_i(b0_i), .b_i(b1_i), .first_o(first), .lifted_o(lifted)
  );
  qechw_pick_add #(.Lanes(Lanes), .InWidth(AWidth), .CWidth(Width), .Width(Width)) u_sum (
    .first_i(first), .a_i(a0_i), .b_i(a1_i), .c_i(lifted), .sum_o(cost_o)
  );
endmodule
