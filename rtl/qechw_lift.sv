/// What min* needs to know of a signed difference, in each lane: its sign, and the table's entry for its magnitude.
module qechw_lift #(
  parameter int Lanes     = 1,
  /// The difference has one bit more.
  parameter int Width     = 7,
  parameter int LiftWidth = 2,
  parameter int Entries   = 1,
  /// Eight bits for each magnitude, 0 at the low end. The last entry also serves all larger ones.
  parameter logic [Entries*8-1:0] Lifts = 0
) (
  input  logic [Lanes*(Width+1)-1:0] difference_i,
  output logic [Lanes-1:0]           negative_o,
  output logic [Lanes*LiftWidth-1:0] lift_o
);
  // Only a difference that fits a sign and Near bits is looked up, and by those bits, so no magnitude is ever formed.
  localparam int Needed = Entries > 2 ? $clog2(Entries - 1) : 1;
  localparam int Near   = Needed < Width ? Needed : Width;

  function automatic logic [(16<<Near)-1:0] by_signed_difference(input int count);
    int magnitude;
    for (int d = 0; d < count; d++) begin
      magnitude                    = 2 * d < count ? d : count - d;
      by_signed_difference[d*8+:8] = Lifts[(magnitude<Entries?magnitude : Entries-1)*8+:8];
    end
  endfunction

  localparam logic [(16<<Near)-1:0] Table = by_signed_difference(2 << Near);

  logic [Width:0] difference;
  logic           near;

  always_comb begin
    for (int i = 0; i < Lanes; i++) begin
      difference    = difference_i[i*(Width+1)+:Width+1];
      near          = (&difference[Width:Near]) | (~|difference[Width:Near]);
      negative_o[i] = difference[Width];
      lift_o[i*LiftWidth+:LiftWidth] = Table[{difference[Width], difference[Near-1:0], 3'b0}+:LiftWidth] & {LiftWidth{near}}
          | Lifts[(Entries-1)*8+:LiftWidth] & {LiftWidth{~near}};
    end
  end
endmodule
