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

  for (genvar g = 0; g < Count / Group; g++) begin : gen_group
    logic [Group*Width-1:0] entries_q;

    always_ff @(posedge clk_i) begin
      for (int i = 0; i < Group; i++) begin
        if (clear_i) entries_q[i*Width+:Width] <= '0;
        else if (write_i && index_i == IndexWidth'(g * Group + i)) entries_q[i*Width+:Width] <= entry_i;
      end
    end
    assign table_o[g*Group*Width+:Group*Width] = entries_q;
  end
endmodule
