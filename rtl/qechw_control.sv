/// Takes a frame, counts its periods and iterations, applies the stop rule, and holds the result until it is taken.
module qechw_control #(
  /// Periods in an iteration.
  parameter int Periods        = 2,
  parameter int PeriodWidth    = 1,
  parameter int IterationWidth = 16
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      syndrome_valid_i,
  output logic                      syndrome_ready_o,
  input  logic [IterationWidth-1:0] max_iterations_i,
  input  logic                      stop_early_i,
  input  logic                      confident_i,
  output logic                      estimate_valid_o,
  input  logic                      estimate_ready_i,
  output logic [IterationWidth-1:0] iterations_o,
  /// A period may end at the next edge.
  input  logic                      tick_i,
  /// The blocks of period_o write their messages at the next edge.
  output logic                      run_o,
  output logic [PeriodWidth-1:0]    period_o
);
  logic                      busy_q, stop_early_q, iteration_ended, last_period;
  logic [PeriodWidth-1:0]    period_q;
  logic [IterationWidth-1:0] iterations_q, max_iterations_q;

  assign iteration_ended  = busy_q && period_q == 0 && iterations_q != 0;
  assign last_period      = period_q == PeriodWidth'(Periods - 1);
  assign estimate_valid_o = iteration_ended && (iterations_q >= max_iterations_q || (stop_early_q && confident_i));
  assign syndrome_ready_o = !busy_q || (estimate_valid_o && estimate_ready_i);
  assign run_o            = busy_q && !estimate_valid_o && tick_i;
  assign period_o         = period_q;
  assign iterations_o     = iterations_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      busy_q           <= 1'b0;
      period_q         <= '0;
      iterations_q     <= '0;
      max_iterations_q <= '0;
      stop_early_q     <= 1'b0;
    end else if (syndrome_ready_o) begin
      busy_q           <= syndrome_valid_i;
      iterations_q     <= '0;
      max_iterations_q <= max_iterations_i;
      stop_early_q     <= stop_early_i;
    end else if (run_o) begin
      period_q <= last_period ? '0 : period_q + 1'b1;
      if (last_period) iterations_q <= iterations_q + 1'b1;
    end
  end
endmodule
