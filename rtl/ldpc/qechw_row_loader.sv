/* verilator lint_off TIMESCALEMOD */
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif

/// Gathers words that are written in order into the rows of a RAM. It has no reset, which thus leaves the RAM alone.
module qechw_row_loader #(
  /// Words in a row.
  parameter int Columns      = 3,
  /// Bits of a word.
  parameter int Width        = 6,
  /// Bits of a row's number.
  parameter int AddressWidth = 2
) (
  input  logic                     clk_i,
  /// Takes word_i at this edge.
  input  logic                     write_i,
  /// It is the first word of the first row. Any other follows the word before it.
  input  logic                     first_i,
  input  logic [Width-1:0]         word_i,
  /// The RAM stores row_o, whose first word is at the low end, at this edge.
  output logic                     write_o,
  output logic [AddressWidth-1:0]  address_o,
  output logic [Columns*Width-1:0] row_o
);
  localparam int ColumnWidth = $clog2(Columns + 1);

  logic                   write_q, ends_row_q;
  logic                   first_q;
  logic [Width-1:0]       word_q;
  logic [ColumnWidth-1:0] next_column_q, column;
  logic                   is_last;

  assign column  = first_q ? '0 : next_column_q;
  assign is_last = column == ColumnWidth'(Columns - 1);
  assign write_o = ends_row_q;

  // An FPGA's RAM starts with its tables, which a write at power-up would spoil.
  initial write_q = 1'b0;
  initial ends_row_q = 1'b0;

  always @(posedge clk_i) begin
    write_q    <= write_i;
    ends_row_q <= write_q && is_last;
  end

  always_ff @(posedge clk_i) begin
    first_q <= first_i;
    word_q  <= word_i;
    if (write_q) begin
      row_o         <= (Columns * Width)'({word_q, row_o} >> Width);
      next_column_q <= is_last ? '0 : column + 1'b1;
    end
    if (write_q && first_q) begin
      address_o <= '0;
    end else if (ends_row_q) begin
      address_o <= address_o + 1'b1;
    end
  end

`ifndef SYNTHESIS
  /* verilator coverage_off */
  initial begin
    assert (Columns >= 1 && Width >= 1 && AddressWidth >= 1)
      else $fatal(1, "qechw_row_loader: Columns, Width and AddressWidth must each be at least 1.");
  end
  /* verilator coverage_on */
`endif
endmodule
