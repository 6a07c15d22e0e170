/// Takes a frame and sends it as an AXI4-Stream packet, first bit at the low end of the first beat, with zeros after the last.
module qechw_stream_out #(
  parameter int Bits  = 20,
  parameter int Width = 8
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic [Bits-1:0]  frame_i,
  input  logic             valid_i,
  output logic             ready_o,
  output logic [Width-1:0] m_axis_tdata,
  output logic             m_axis_tlast,
  output logic             m_axis_tvalid,
  input  logic             m_axis_tready
);
  localparam int Beats     = (Bits + Width - 1) / Width;
  localparam int BeatWidth = $clog2(Beats + 1);

  logic [Beats*Width-1:0] frame_q;
  logic [BeatWidth-1:0]   left_q;

  assign ready_o       = left_q == 0;
  assign m_axis_tdata  = frame_q[Width-1:0];
  assign m_axis_tlast  = left_q == 1;
  assign m_axis_tvalid = left_q != 0;

  always_ff @(posedge clk_i) begin
    if (ready_o) frame_q <= (Beats * Width)'(frame_i);
    else if (m_axis_tready) frame_q <= frame_q >> Width;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) left_q <= '0;
    else if (ready_o) left_q <= valid_i ? BeatWidth'(Beats) : '0;
    else if (m_axis_tready) left_q <= left_q - 1'b1;
  end
endmodule
