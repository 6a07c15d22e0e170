/// Halves a vector of costs Levels times with min*, pairing its lower half with its upper half.
module qechw_min_star_tree #(
  parameter int Results = 1,
  parameter int Levels  = 2,
  parameter int Width   = 6,
  parameter int Entries = 1,
  parameter logic [Entries*8-1:0] Lifts = 0
) (
  input  logic [(Results<<Levels)*Width-1:0] costs_i,
  output logic [Results*Width-1:0]           costs_o
);
  for (genvar level = 0; level < Levels; level++) begin : gen_level
    localparam int Lanes = Results << (Levels - 1 - level);

    // A simulator compiles one loop faster than many instances. Synthesis maps one lane and repeats it.
`ifdef SYNTHESIS
    localparam int Group = 1;
`else
    localparam int Group = Lanes;
`endif

    logic [Lanes*Width-1:0] lower, upper, merged;

    if (level == 0) begin : gen_first
      assign {upper, lower} = costs_i;
    end else begin : gen_later
      assign {upper, lower} = gen_level[level-1].merged;
    end

    for (genvar i = 0; i < Lanes / Group; i++) begin : gen_lane
      localparam int Span = Group * Width;
      (* keep_hierarchy = "yes" *)
      qechw_min_star #(.Lanes(Group), .Width(Width), .Entries(Entries), .Lifts(Lifts)) u_min_star (
        .a_i(lower[i*Span+:Span]), .b_i(upper[i*Span+:Span]), .cost_o(merged[i*Span+:Span])
      );
    end
  end

  assign costs_o = gen_level[Levels-1].merged;
endmodule
