/// The state metrics of one window. The metric that moves with the sweep is in a register, and the other comes from RAM.
///
/// One word per offset serves both directions: a sweep takes out the metric that the last sweep left, and leaves its own.
/// alpha_q changes only on the way up and beta_q only on the way down, so each still holds the window's edge when a neighbour needs it.
module qechw_window #(
  parameter int Length      = 4,
  parameter int Width       = 24,
  parameter int OffsetWidth = 2
) (
  input  logic                   clk_i,
  input  logic                   clear_i,
  input  logic                   run_i,
  input  logic                   step_i,
  input  logic                   rising_i,
  input  logic                   falling_i,
  /// The RAM holds no beta of this frame yet.
  input  logic                   first_iteration_i,
  input  logic [OffsetWidth-1:0] offset_i,
  input  logic [OffsetWidth-1:0] next_offset_i,
  /// From the neighbours, and to them.
  input  logic [Width-1:0]       alpha_i,
  input  logic [Width-1:0]       beta_i,
  output logic [Width-1:0]       alpha_o,
  output logic [Width-1:0]       beta_o,
  /// To the block, and from it.
  output logic [Width-1:0]       block_alpha_o,
  output logic [Width-1:0]       block_beta_o,
  input  logic [Width-1:0]       block_alpha_i,
  input  logic [Width-1:0]       block_beta_i
);
  logic [Width-1:0] alpha_q, beta_q, stored;

  assign block_alpha_o = offset_i == 0 ? alpha_i : rising_i ? alpha_q : stored;
  assign block_beta_o  = offset_i == OffsetWidth'(Length - 1) ? beta_i : falling_i ? beta_q : first_iteration_i ? '0 : stored;
  assign alpha_o       = alpha_q;
  assign beta_o        = beta_q;

  always_ff @(posedge clk_i) begin
    if (clear_i) begin
      alpha_q <= '0;
      beta_q  <= '0;
    end else if (step_i) begin
      if (rising_i) alpha_q <= block_alpha_i;
      if (falling_i) beta_q <= block_beta_i;
    end
  end

  if (Length == 1) begin : gen_no_ram
    logic unused_reads;
    assign unused_reads = ^{run_i, next_offset_i};
    assign stored       = '0;
  end else begin : gen_ram
    localparam int AddressWidth = $clog2(Length);
    logic unused_high;
    assign unused_high = ^next_offset_i;

    qechw_ram #(.Depth(Length), .Width(Width), .AddressWidth(AddressWidth)) u_ram (
      .clk_i, .write_i(step_i), .write_address_i(offset_i[AddressWidth-1:0]), .data_i(rising_i ? alpha_q : beta_q),
      .read_i(run_i), .read_address_i(next_offset_i[AddressWidth-1:0]), .data_o(stored)
    );
  end
endmodule
