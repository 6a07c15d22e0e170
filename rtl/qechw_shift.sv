/// Renumbers a table: entry i of the result is entry i XOR the strides that the bits of select_i pick.
module qechw_shift #(
  parameter int Size    = 4,
  parameter int Width   = 6,
  parameter int Selects = 2,
  /// Sixteen bits for each bit of select_i, bit 0 at the low end.
  parameter logic [Selects*16-1:0] Strides = {16'd2, 16'd1}
) (
  input  logic [Size*Width-1:0] table_i,
  input  logic [Selects-1:0]    select_i,
  output logic [Size*Width-1:0] table_o
);
  for (genvar s = 0; s < Selects; s++) begin : gen_select
    localparam int Stride = 32'(Strides[s*16+:16]);
    logic [Size*Width-1:0] kept, swapped, chosen;

    if (s == 0) begin : gen_first
      assign kept = table_i;
    end else begin : gen_later
      assign kept = gen_select[s-1].chosen;
    end

    always_comb begin
      for (int i = 0; i < Size; i++) swapped[i*Width+:Width] = kept[(i^Stride)*Width+:Width];
    end
    assign chosen = select_i[s] ? swapped : kept;
  end

  assign table_o = gen_select[Selects-1].chosen;
endmodule
