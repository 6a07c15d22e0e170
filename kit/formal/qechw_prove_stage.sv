/// A lane of a stage gives two saturating sums or, if it merges, their min*. A stage built without saturation is never given a sum that overflows.
module qechw_prove_stage #(
  parameter int MergeBits = 1,
  parameter int Width     = 7,
  parameter bit Saturate  = 1,
  parameter bit ByGaps    = 0,
  parameter int AWidth    = 6,
  parameter int BWidth    = 6,
  parameter int Entries   = 1,
  parameter logic [Entries*8-1:0] Lifts       = 0,
  parameter logic [Entries*8-1:0] Corrections = 0
) (
  input  logic [2*AWidth-1:0] a_i,
  input  logic [2*BWidth-1:0] b_i,
  output logic                holds_o
);
  localparam int Largest = (1 << Width) - 1;
  localparam int Results = (2 >> MergeBits) * Width;

  logic [31:0]        sum0, sum1;
  logic [2*Width-1:0] sums;
  logic [Width-1:0]   merged;
  logic [Results-1:0] actual;
  logic               unused_between;

  assign sum0 = 32'(a_i[0+:AWidth]) + 32'(b_i[0+:BWidth]);
  assign sum1 = 32'(a_i[AWidth+:AWidth]) + 32'(b_i[BWidth+:BWidth]);
  assign sums = {Width'(sum1 > Largest ? Largest : sum1), Width'(sum0 > Largest ? Largest : sum0)};

  qechw_stage #(
    .TermBits(1), .MergeBits(MergeBits), .Width(Width), .Saturate(Saturate), .ByGaps(ByGaps), .Entries(Entries), .Lifts(Lifts),
    .ASize(2), .AWidth(AWidth), .AStrides(16'd1), .BSize(2), .BWidth(BWidth), .BStrides(16'd1)
  ) u_cell (
    .a_i, .b_i, .costs_o(actual)
  );
  qechw_spec_min_star #(.Width(Width), .Entries(Entries), .Corrections(Corrections)) u_spec (
    .a_i(sums[0+:Width]), .b_i(sums[Width+:Width]), .cost_o(merged), .between_o(unused_between)
  );

  assign holds_o = actual == (MergeBits == 0 ? Results'(sums) : Results'(merged)) || (!Saturate && (sum0 > Largest || sum1 > Largest));
endmodule
