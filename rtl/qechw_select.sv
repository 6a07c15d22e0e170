/// One entry of a table. Past its end the result is undefined.
module qechw_select #(
  parameter int Count      = 2,
  parameter int Width      = 8,
  parameter int IndexWidth = 1
) (
  input  logic [Count*Width-1:0] table_i,
  input  logic [IndexWidth-1:0]  index_i,
  output logic [Width-1:0]       entry_o
);
  assign entry_o = table_i[index_i*Width+:Width];
endmodule
