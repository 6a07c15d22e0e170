/// min*(a0 + b0, a1 + b1) in each lane, with saturating sums.
module qechw_add_merge #(
  parameter int Lanes    = 1,
  parameter int AWidth   = 7,
  parameter int BWidth   = 6,
  parameter int Width    = 7,
  parameter bit Saturate = 1,
  parameter int Entries  = 1,
  parameter logic [Entries*8-1:0] Lifts = 0
) (
  input  logic [Lanes*AWidth-1:0] a0_i,
  input  logic [Lanes*AWidth-1:0] a1_i,
  input  logic [Lanes*BWidth-1:0] b0_i,
  input  logic [Lanes*BWidth-1:0] b1_i,
  output logic [Lanes*Width-1:0]  cost_o
);
  logic [Lanes*Width-1:0] sum0, sum1;

  // The first sum goes straight to min*'s carry chain, and the second only to look-up tables with an input to spare.
  qechw_add #(.Lanes(Lanes), .AWidth(AWidth), .BWidth(BWidth), .Width(Width), .Saturate(Saturate), .Limit(1)) u_add0 (
    .a_i(a0_i), .b_i(b0_i), .cost_o(sum0)
  );
  qechw_add #(.Lanes(Lanes), .AWidth(AWidth), .BWidth(BWidth), .Width(Width), .Saturate(Saturate), .Limit(0)) u_add1 (
    .a_i(a1_i), .b_i(b1_i), .cost_o(sum1)
  );
  qechw_min_star #(.Lanes(Lanes), .Width(Width), .Entries(Entries), .Lifts(Lifts)) u_min_star (
    .a_i(sum0), .b_i(sum1), .cost_o(cost_o)
  );
endmodule
