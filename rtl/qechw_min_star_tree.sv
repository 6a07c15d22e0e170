/// Halves a vector of costs Levels times with min*, pairing its lower half with its upper half.
/// With the default table this is the plain minimum.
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
    logic [Lanes*Width-1:0] lower, upper, merged;

    if (level == 0) begin : gen_first
      assign {upper, lower} = costs_i;
    end else begin : gen_later
      assign {upper, lower} = gen_level[level-1].merged;
    end

    qechw_min_star #(.Lanes(Lanes), .Width(Width), .Entries(Entries), .Lifts(Lifts)) u_min_star (
      .a_i(lower), .b_i(upper), .cost_o(merged)
    );
  end

  assign costs_o = gen_level[Levels-1].merged;
endmodule
