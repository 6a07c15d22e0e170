/// One bank of the interleaver. It keeps an extrinsic for each of some offsets of the row that writes them.
/// A read sees a write at the same edge, and gives the uniform message for an offset that this frame has not reached.
module qechw_bank #(
  parameter int Width       = 20,
  /// The offsets kept.
  parameter int First       = 0,
  parameter int Depth       = 4,
  parameter int OffsetWidth = 2
) (
  input  logic                   clk_i,
  input  logic                   clear_i,
  input  logic                   write_i,
  input  logic [OffsetWidth-1:0] write_offset_i,
  input  logic [Width-1:0]       data_i,
  /// Offsets below this have been written in this frame, counting the coming edge.
  input  logic [OffsetWidth:0]   reached_i,
  input  logic                   read_i,
  input  logic [OffsetWidth-1:0] read_offset_i,
  output logic [Width-1:0]       data_o
);
  logic [OffsetWidth-1:0] write_address;
  logic [Width-1:0]       written_q, word;
  logic                   write, known_q;

  assign write_address = write_offset_i - OffsetWidth'(First);
  assign write         = write_i && {1'b0, write_address} < (OffsetWidth + 1)'(Depth);
  assign data_o        = known_q ? word : '0;

  always_ff @(posedge clk_i) begin
    if (write) written_q <= data_i;
    if (clear_i) known_q <= 1'b0;
    else if (read_i) known_q <= {1'b0, read_offset_i} < reached_i;
  end

  if (Depth == 1) begin : gen_register
    assign word = written_q;
  end else begin : gen_ram
    localparam int AddressWidth = $clog2(Depth);
    logic [Width-1:0] stored;
    logic             bypass_q;

    always_ff @(posedge clk_i) begin
      if (read_i) bypass_q <= write && read_offset_i == write_offset_i;
    end
    assign word = bypass_q ? written_q : stored;

    qechw_ram #(.Depth(Depth), .Width(Width), .AddressWidth(AddressWidth)) u_ram (
      .clk_i, .write_i(write), .write_address_i(write_address[AddressWidth-1:0]), .data_i,
      .read_i, .read_address_i(read_offset_i[AddressWidth-1:0] - AddressWidth'(First)), .data_o(stored)
    );
  end
endmodule
