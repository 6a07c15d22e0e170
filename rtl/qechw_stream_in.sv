/// Collects a frame from an AXI4-Stream, first bit at the low end of the first beat, and holds it until it is taken.
/// Frames end by count. A TLAST on an earlier beat discards what has been collected.
module qechw_stream_in #(
  parameter int Bits  = 20,
  parameter int Width = 8
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic [Width-1:0] s_axis_tdata,
  input  logic             s_axis_tlast,
  input  logic             s_axis_tvalid,
  output logic             s_axis_tready,
  /// High for one cycle after a frame was discarded.
  output logic             short_frame_o,
  output logic [Bits-1:0]  frame_o,
  output logic             valid_o,
  input  logic             ready_i
);
  localparam int Beats     = (Bits + Width - 1) / Width;
  localparam int BeatWidth = $clog2(Beats + 1);

  logic [Beats*Width-1:0]     frame_q;
  logic [(Beats+1)*Width-1:0] extended;
  logic [BeatWidth-1:0]       beat_q;
  logic                       full_q, short_q, transfer, last, unused_oldest;

  assign s_axis_tready = !full_q;
  assign transfer      = s_axis_tvalid && s_axis_tready;
  assign last          = beat_q == BeatWidth'(Beats - 1);
  assign extended      = {s_axis_tdata, frame_q};
  assign unused_oldest = ^extended[Width-1:0];
  assign short_frame_o = short_q;
  assign frame_o       = frame_q[Bits-1:0];
  assign valid_o       = full_q;

  always_ff @(posedge clk_i) begin
    if (transfer) frame_q <= extended[Width+:Beats*Width];
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      beat_q  <= '0;
      full_q  <= 1'b0;
      short_q <= 1'b0;
    end else begin
      if (transfer) beat_q <= last || s_axis_tlast ? '0 : beat_q + 1'b1;
      full_q  <= full_q ? !ready_i : transfer && last;
      short_q <= transfer && s_axis_tlast && !last;
    end
  end
endmodule
