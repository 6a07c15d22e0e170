/// From any stored answers, a check node clears them, keeps them, or replaces them by those of its definition.
module qechw_prove_check_node #(
  parameter int Degree     = 6,
  parameter int Width      = 6,
  parameter int Sixteenths = 12
) (
  input  logic                        clk_i,
  input  logic                        clear_i,
  input  logic                        run_i,
  input  logic                        syndrome_i,
  input  logic [Degree*(Width+1)-1:0] totals_i,
  output logic                        holds_o
);
  logic [Degree*Width-1:0] messages, answers, expected_q, unused_offers;
  logic                    satisfied, expected_satisfied, unused_legal;

  /// Before the first edge nothing is expected of the stored answers.
  logic started_q;

  initial started_q = 1'b0;

  qechw_ldpc_check_node #(.Degree(Degree), .Width(Width), .Sixteenths(Sixteenths)) u_cell (
    .clk_i,
    .clear_i,
    .run_i,
    .syndrome_i,
    .totals_i,
    .messages_o (messages),
    .satisfied_o(satisfied)
  );

  qechw_ldpc_spec_check #(.Degree(Degree), .Width(Width), .Sixteenths(Sixteenths)) u_definition (
    .syndrome_i,
    .totals_i,
    .previous_i (messages),
    .offers_o   (unused_offers),
    .messages_o (answers),
    .satisfied_o(expected_satisfied),
    .legal_o    (unused_legal)
  );

  always @(posedge clk_i) begin
    started_q <= 1'b1;
    if (clear_i) begin
      expected_q <= '0;
    end else begin
      expected_q <= run_i ? answers : messages;
    end
  end

  assign holds_o = satisfied == expected_satisfied && (!started_q || messages == expected_q);
endmodule
