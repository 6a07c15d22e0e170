/// One stage of a block: adds entries of two tables along the trellis, then merges the sums with min*.
module qechw_stage #(
  parameter int TermBits  = 2,
  parameter int MergeBits = 1,
  parameter int Width     = 7,
  /// 0 if the tables' ranges rule out an overflow.
  parameter bit Saturate  = 1,
  /// Forms the first min* from differences within each table, which many terms share. Needs Saturate = 0.
  parameter bit ByGaps    = 0,
  parameter int ASize     = 4,
  parameter int AWidth    = 6,
  parameter logic [TermBits*16-1:0] AStrides = {16'd2, 16'd1},
  parameter int BSize     = 4,
  parameter int BWidth    = 6,
  parameter logic [TermBits*16-1:0] BStrides = {16'd2, 16'd1},
  parameter int Entries   = 1,
  parameter logic [Entries*8-1:0] Lifts = 0
) (
  input  logic [ASize*AWidth-1:0]                    a_i,
  input  logic [BSize*BWidth-1:0]                    b_i,
  output logic [(1<<(TermBits-MergeBits))*Width-1:0] costs_o
);
  localparam int Terms = 1 << TermBits;
  localparam int Lanes = MergeBits == 0 ? Terms : Terms / 2;

  // A simulator compiles one loop faster than many instances. Synthesis maps one lane and repeats it.
`ifdef SYNTHESIS
  localparam int Group = 1;
`else
  localparam int Group = Lanes;
`endif
  localparam int A = Group * AWidth;
  localparam int B = Group * BWidth;
  localparam int C = Group * Width;

  logic [Terms*AWidth-1:0] a_terms;
  logic [Terms*BWidth-1:0] b_terms;
  logic [Lanes*Width-1:0]  costs;

  qechw_gather #(.Size(ASize), .TermBits(TermBits), .Width(AWidth), .Strides(AStrides)) u_gather_a (
    .table_i(a_i), .terms_o(a_terms)
  );
  qechw_gather #(.Size(BSize), .TermBits(TermBits), .Width(BWidth), .Strides(BStrides)) u_gather_b (
    .table_i(b_i), .terms_o(b_terms)
  );

  if (MergeBits == 0) begin : gen_sums
    logic unused_lifts;
    assign unused_lifts = ^{Lifts, ByGaps};
    for (genvar i = 0; i < Lanes / Group; i++) begin : gen_lane
      (* keep_hierarchy = "yes" *)
      qechw_add #(.Lanes(Group), .AWidth(AWidth), .BWidth(BWidth), .Width(Width), .Saturate(Saturate), .Limit(1)) u_add (
        .a_i(a_terms[i*A+:A]), .b_i(b_terms[i*B+:B]), .cost_o(costs[i*C+:C])
      );
    end
  end else begin : gen_pairs
    localparam int Gap = (AWidth > BWidth ? AWidth : BWidth) + 1;

    logic [Lanes*AWidth-1:0] a0, a1;
    logic [Lanes*BWidth-1:0] b0, b1;

    assign {a1, a0} = a_terms;
    assign {b1, b0} = b_terms;

    if (ByGaps && !Saturate) begin : gen_gaps
      localparam int G = Group * Gap;
      logic [Lanes*Gap-1:0] a_gap, b_gap;

      // Most lanes repeat another's subtraction, and synthesis keeps one of each.
      always_comb begin
        for (int i = 0; i < Lanes; i++) begin
          a_gap[i*Gap+:Gap] = {1'b1, (Gap - 1)'(a0[i*AWidth+:AWidth])} - Gap'(a1[i*AWidth+:AWidth]);
          b_gap[i*Gap+:Gap] = {1'b1, (Gap - 1)'(b1[i*BWidth+:BWidth])} - Gap'(b0[i*BWidth+:BWidth]);
        end
      end

      for (genvar i = 0; i < Lanes / Group; i++) begin : gen_lane
        (* keep_hierarchy = "yes" *)
        qechw_choose_add #(
          .Lanes(Group), .AWidth(AWidth), .BWidth(BWidth), .GapWidth(Gap), .Width(Width), .Entries(Entries), .Lifts(Lifts)
        ) u_pair (
          .a0_i(a0[i*A+:A]), .a1_i(a1[i*A+:A]), .b0_i(b0[i*B+:B]), .b1_i(b1[i*B+:B]),
          .a_gap_i(a_gap[i*G+:G]), .b_gap_i(b_gap[i*G+:G]), .cost_o(costs[i*C+:C])
        );
      end
    end else begin : gen_direct
      for (genvar i = 0; i < Lanes / Group; i++) begin : gen_lane
        (* keep_hierarchy = "yes" *)
        qechw_add_merge #(
          .Lanes(Group), .AWidth(AWidth), .BWidth(BWidth), .Width(Width), .Saturate(Saturate), .Entries(Entries), .Lifts(Lifts)
        ) u_pair (
          .a0_i(a0[i*A+:A]), .a1_i(a1[i*A+:A]), .b0_i(b0[i*B+:B]), .b1_i(b1[i*B+:B]), .cost_o(costs[i*C+:C])
        );
      end
    end
  end

  if (MergeBits > 1) begin : gen_merge
    qechw_min_star_tree #(
      .Results(Terms >> MergeBits), .Levels(MergeBits - 1), .Width(Width), .Entries(Entries), .Lifts(Lifts)
    ) u_merge (
      .costs_i(costs), .costs_o(costs_o)
    );
  end else begin : gen_done
    assign costs_o = costs;
  end
endmodule
