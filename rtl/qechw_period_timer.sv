/// Counts the clock cycles of a period, for blocks that are pipelined or time-shared.
module qechw_period_timer #(
  parameter int Cycles     = 3,
  parameter int CycleWidth = 2
) (
  input  logic                  clk_i,
  /// A period starts at this edge.
  input  logic                  restart_i,
  output logic [CycleWidth-1:0] cycle_o,
  /// This is the period's last cycle.
  output logic                  tick_o
);
  logic [CycleWidth-1:0] cycle_q;

  assign cycle_o = cycle_q;
  assign tick_o  = cycle_q == CycleWidth'(Cycles - 1);

  always_ff @(posedge clk_i) cycle_q <= restart_i || tick_o ? '0 : cycle_q + 1'b1;
endmodule
