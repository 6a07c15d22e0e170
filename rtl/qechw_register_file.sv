/// A table in flip-flops, written an entry at a time and read whole.
module qechw_register_file #(
  parameter int Count      = 2,
  parameter int Width      = 8,
  parameter int IndexWidth = 1
) (
  input  logic                   clk_i,
  /// Zeroes every entry, and wins over write_i.
  input  logic                   clear_i,
  input  logic                   write_i,
  input  logic [IndexWidth-1:0]  index_i,
  input  logic [Width-1:0]       entry_i,
  output logic [Count*Width-1:0] table_o
);
  // A simulator compiles one loop faster than many blocks, and synthesis reads many small blocks faster than one loop.
`ifdef SYNTHESIS
  localparam int Group = 1;
`else
  localparam int Group = Count;
`endif

  // The index is decoded in two halves, so that each entry's enable is one AND.
  localparam int LowBits = IndexWidth / 2;
  localparam int Columns = 1 << LowBits;
  localparam int Rows    = 1 << (IndexWidth - LowBits);

  logic [Columns-1:0] column;
  logic [Rows-1:0]    row;

  assign column = Columns'(write_i) << (index_i & IndexWidth'(Columns - 1));
  assign row    = Rows'(1) << (index_i >> LowBits);

  for (genvar g = 0; g < Count / Group; g++) begin : gen_group
    logic [Group*Width-1:0] entries_q;

    always_ff @(posedge clk_i) begin
      for (int i = 0; i < Group; i++) begin
        if (clear_i) entries_q[i*Width+:Width] <= '0;
        else if (row[(g*Group+i)/Columns] & column[(g*Group+i)%Columns]) entries_q[i*Width+:Width] <= entry_i;
      end
    end
    assign table_o[g*Group*Width+:Group*Width] = entries_q;
  end
endmodule
