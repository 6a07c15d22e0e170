/// A RAM with one write port and one registered read port, in the form that FPGA tools map to block RAM.
/// What a read of the address being written returns is never used. For an ASIC, put a memory macro here.
module qechw_ram #(
  parameter int Depth        = 4,
  parameter int Width        = 8,
  parameter int AddressWidth = 2
) (
  input  logic                    clk_i,
  input  logic                    write_i,
  input  logic [AddressWidth-1:0] write_address_i,
  input  logic [Width-1:0]        data_i,
  input  logic                    read_i,
  input  logic [AddressWidth-1:0] read_address_i,
  output logic [Width-1:0]        data_o
);
  (* no_rw_check *) logic [Width-1:0] words_q[Depth];

  always_ff @(posedge clk_i) begin
    if (write_i) words_q[write_address_i] <= data_i;
    if (read_i) data_o <= words_q[read_address_i];
  end
endmodule
