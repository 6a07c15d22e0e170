/// Cost of either of two events, in each lane: their minimum, lifted by more the further apart they are.
///
/// This is the usual min - correction(|a - b|) plus the constant correction(0), which normalization removes.
/// A lift never exceeds the difference, so the result lies between the operands and cannot overflow.
module qechw_min_star #(
  parameter int Lanes   = 1,
  parameter int Width   = 6,
  parameter int Entries = 1,
  /// Eight bits for each difference, 0 at the low end. The last entry also serves all larger differences.
  parameter logic [Entries*8-1:0] Lifts = 0
) (
  input  logic [Lanes*Width-1:0] a_i,
  input  logic [Lanes*Width-1:0] b_i,
  output logic [Lanes*Width-1:0] cost_o
);
  logic [Lanes-1:0] unused_choice;

  qechw_choose #(.Lanes(Lanes), .KeyWidth(Width), .InWidth(Width), .Width(Width), .Entries(Entries), .Lifts(Lifts)) u_choose (
    .a_key_i(a_i), .b_key_i(b_i), .a_i(a_i), .b_i(b_i), .first_o(unused_choice), .lifted_o(cost_o)
  );
endmodule
