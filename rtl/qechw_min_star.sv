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
  logic [Width-1:0] a, b, least, difference;
  int               entry;

  always_comb begin
    for (int i = 0; i < Lanes; i++) begin
      a          = a_i[i*Width+:Width];
      b          = b_i[i*Width+:Width];
      least      = a < b ? a : b;
      difference = a < b ? b - a : a - b;
      entry      = 32'(difference) >= Entries ? Entries - 1 : 32'(difference);
      cost_o[i*Width+:Width] = least + Width'(Lifts[entry*8+:8]);
    end
  end
endmodule
