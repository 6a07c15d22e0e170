/// One stage of a block: adds entries of two tables along the trellis, then merges the sums with min*.
module qechw_stage #(
  parameter int TermBits  = 2,
  parameter int MergeBits = 1,
  parameter int Width     = 7,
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

  logic [Terms*AWidth-1:0] a_terms;
  logic [Terms*BWidth-1:0] b_terms;
  logic [Terms*Width-1:0]  sums;

  qechw_gather #(.Size(ASize), .TermBits(TermBits), .Width(AWidth), .Strides(AStrides)) u_gather_a (
    .table_i(a_i), .terms_o(a_terms)
  );
  qechw_gather #(.Size(BSize), .TermBits(TermBits), .Width(BWidth), .Strides(BStrides)) u_gather_b (
    .table_i(b_i), .terms_o(b_terms)
  );
  qechw_add #(.Lanes(Terms), .AWidth(AWidth), .BWidth(BWidth), .Width(Width)) u_add (
    .a_i(a_terms), .b_i(b_terms), .cost_o(sums)
  );

  if (MergeBits == 0) begin : gen_sums
    logic unused_lifts;
    assign unused_lifts = ^Lifts;
    assign costs_o      = sums;
  end else begin : gen_merge
    qechw_min_star_tree #(
      .Results(Terms >> MergeBits), .Levels(MergeBits), .Width(Width), .Entries(Entries), .Lifts(Lifts)
    ) u_merge (
      .costs_i(sums), .costs_o(costs_o)
    );
  end
endmodule
