/// Moves one row's processors up their windows and down again, and says where they will be in the next two periods.
///
/// Windowed: offsets 0, 1 ... Window - 1, Window - 2 ... 1, all storing extrinsics.
/// Conventional: from period Start, Window periods up and Window down. Only those going down store extrinsics,
/// and the top offset works once for both directions.
module qechw_sweep #(
  parameter bit Conventional = 0,
  parameter int Periods      = 6,
  parameter int Start        = 0,
  parameter int Window       = 4,
  /// The offsets that the row has, which are fewer than Window if the row is shorter.
  parameter int Length       = 4,
  parameter int OffsetWidth  = 2
) (
  input  logic                   clk_i,
  /// Goes to period 0 of a frame.
  input  logic                   clear_i,
  /// A period ends at this edge.
  input  logic                   run_i,
  /// ... and the row has worked in it.
  output logic                   step_o,
  /// ... and stores its extrinsics.
  output logic                   store_o,
  output logic                   rising_o,
  output logic                   falling_o,
  output logic [OffsetWidth-1:0] offset_o,
  output logic [OffsetWidth-1:0] next_offset_o,
  /// What offset_o and next_offset_o become at an edge with clear_i or run_i, as addresses for registered tables.
  output logic [OffsetWidth-1:0] offset_d_o,
  output logic [OffsetWidth-1:0] next_offset_d_o,
  /// Offsets below this have stored their extrinsics in this frame, by the end of this period.
  output logic [OffsetWidth:0]   reached_o
);
  localparam int Bits = $clog2(Periods + 1) + 1;
  localparam int Last = Conventional ? 2 * Window - 1 : 2 * Window - 2;
  localparam int Step = OffsetWidth + 4;

  /// {all offsets stored, works, rising, falling, offset} for a period.
  function automatic logic [Step-1:0] step_at(input logic [Bits-1:0] period);
    logic [Bits-1:0] turn, offset;
    logic            works, rising, falling;
    turn    = period - Bits'(Start);
    offset  = turn < Bits'(Window) ? turn : Bits'(Last) - turn;
    works   = turn <= Bits'(Last) && offset < Bits'(Length) && !(Conventional && turn == Bits'(Window - 1));
    rising  = turn < Bits'(Conventional ? Window + 1 : Window);
    falling = Conventional ? turn >= Bits'(Window) : turn == 0 || turn + 1'b1 >= Bits'(Window);
    // Not a ?: inside the concatenation, which Yosys 0.23 gives the wrong width when the period is a constant.
    if (!works) offset = '0;
    step_at = {turn == Bits'(Last), works, rising, falling, offset[OffsetWidth-1:0]};
  endfunction

  logic [Bits-1:0]      later_q;
  logic [Step-1:0]      now_d, next_d, next_q;
  logic [Step-2:0]      now_q;
  logic [OffsetWidth:0] reached_q, reach;

  assign now_d  = clear_i ? step_at('0) : next_q;
  assign next_d = clear_i ? step_at(Bits'(1 % Periods)) : step_at(later_q);
  assign reach  = !Conventional ? {1'b0, offset_d_o} + 1'b1 : now_d[Step-1] ? (OffsetWidth + 1)'(Length) : '0;

  always_ff @(posedge clk_i) begin
    if (clear_i || run_i) begin
      later_q <= clear_i ? Bits'(2 % Periods) : later_q == Bits'(Periods - 1) ? '0 : later_q + 1'b1;
      next_q  <= next_d;
      now_q   <= now_d[Step-2:0];
      if (clear_i || reach > reached_q) reached_q <= reach;
    end
  end

  assign {rising_o, falling_o, offset_o} = now_q[Step-3:0];
  assign step_o          = run_i && now_q[Step-2];
  assign store_o         = step_o && (falling_o || !Conventional);
  assign next_offset_o   = next_q[OffsetWidth-1:0];
  assign offset_d_o      = now_d[OffsetWidth-1:0];
  assign next_offset_d_o = next_d[OffsetWidth-1:0];
  assign reached_o       = reached_q;
endmodule
