/// Trellis wiring, no logic: term t is the table entry at the XOR of the strides that the bits of t pick.
module qechw_gather #(
  parameter int Size     = 4,
  parameter int TermBits = 2,
  parameter int Width    = 6,
  /// Sixteen bits for each bit of t, bit 0 at the low end.
  parameter logic [TermBits*16-1:0] Strides = {16'd2, 16'd1}
) (
  input  logic [Size*Width-1:0]          table_i,
  output logic [(1<<TermBits)*Width-1:0] terms_o
);
  // The two halves of t have a table each, which stays inside every tool's limit on loops in constant functions.
  localparam int HalfBits = (TermBits + 1) / 2;
  localparam int Half     = 1 << HalfBits;

  function automatic logic [Half*32-1:0] entries_from(input int first_bit);
    logic [31:0] entry;
    for (int t = 0; t < Half; t++) begin
      entry = 0;
      for (int b = first_bit; b < TermBits; b++) begin
        if (((t >> (b - first_bit)) & 1) == 1) entry = entry ^ 32'(Strides[b*16+:16]);
      end
      entries_from[t*32+:32] = entry;
    end
  endfunction

  localparam logic [Half*32-1:0] Low  = entries_from(0);
  localparam logic [Half*32-1:0] High = entries_from(HalfBits);

  always_comb begin
    for (int t = 0; t < 1 << TermBits; t++) begin
      terms_o[t*Width+:Width] = table_i[(Low[(t&(Half-1))*32+:32]^High[(t>>HalfBits)*32+:32])*Width+:Width];
    end
  end
endmodule
