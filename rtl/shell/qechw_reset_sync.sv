/* verilator lint_off TIMESCALEMOD */
`ifndef VERILATOR
`timescale 1ns / 1ps
`endif

/// Passes a reset on at once, and releases it in step with a clock.
///
/// For an ASIC, put your library's synchronizer here.
module qechw_reset_sync #(
  /// Edges from the release of rst_ni to that of rst_no.
  parameter int Stages = 3
) (
  input  logic clk_i,
  /// Active low. It may fall and rise at any time.
  input  logic rst_ni,
  output logic rst_no
);
  // Only the last stage is a reset, and only the others are sampled. Verilator takes them for one net that is both.
  /* verilator lint_save */
  /* verilator lint_off SYNCASYNCNET */
  (* ASYNC_REG = "TRUE" *) logic [Stages-1:0] stages_q;
  /* verilator lint_restore */

  assign rst_no = stages_q[Stages-1];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      stages_q <= '0;
    end else begin
      stages_q <= {stages_q[Stages-2:0], 1'b1};
    end
  end

`ifndef SYNTHESIS
  /* verilator coverage_off */
  initial begin
    assert (Stages >= 2)
      else $fatal(1, "qechw_reset_sync: Stages is %0d, but must be at least 2.", Stages);
  end
  /* verilator coverage_on */
`endif
endmodule
