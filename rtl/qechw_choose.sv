/// The heart of min*, in each lane: the operand with the smaller key, plus the lift for the keys' difference.
module qechw_choose #(
  parameter int Lanes    = 1,
  parameter int KeyWidth = 7,
  parameter int InWidth  = 7,
  parameter int Width    = 7,
  parameter int Entries  = 1,
  parameter logic [Entries*8-1:0] Lifts = 0
) (
  input  logic [Lanes*KeyWidth-1:0] a_key_i,
  input  logic [Lanes*KeyWidth-1:0] b_key_i,
  input  logic [Lanes*InWidth-1:0]  a_i,
  input  logic [Lanes*InWidth-1:0]  b_i,
  /// a has the smaller key.
  output logic [Lanes-1:0]          first_o,
  output logic [Lanes*Width-1:0]    lifted_o
);
  localparam int Largest   = 32'(Lifts[(Entries-1)*8+:8]);
  localparam int LiftWidth = Largest == 0 ? 1 : $clog2(Largest + 1) < Width ? $clog2(Largest + 1) : Width;

  logic [Lanes*(KeyWidth+1)-1:0] difference;
  logic [Lanes*LiftWidth-1:0]    lift;

  qechw_difference #(.Lanes(Lanes), .Width(KeyWidth)) u_difference (
    .a_i(a_key_i), .b_i(b_key_i), .difference_o(difference)
  );
  qechw_lift #(.Lanes(Lanes), .Width(KeyWidth), .LiftWidth(LiftWidth), .Entries(Entries), .Lifts(Lifts)) u_lift (
    .difference_i(difference), .negative_o(first_o), .lift_o(lift)
  );
  qechw_pick_add #(.Lanes(Lanes), .InWidth(InWidth), .CWidth(LiftWidth), .Width(Width)) u_sum (
    .first_i(first_o), .a_i(a_i), .b_i(b_i), .c_i(lift), .sum_o(lifted_o)
  );
endmodule
