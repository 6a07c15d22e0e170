/// Runs an inverse encoder over a frame, a section per step from the last to the first, and keeps what comes out.
/// With memory, a step for the final memory qubits comes before those.
module qechw_inverse_encoder #(
  parameter int N            = 2,
  parameter int K            = 1,
  parameter int M            = 1,
  parameter int SyndromeBits = 1,
  parameter int Sections     = 2,
  /// A row for each bit of {syndrome, logical, memory before}: the bits of {physical, memory after} that it is the XOR of.
  parameter logic [(2*M+2*K+SyndromeBits)*(2*M+2*N)-1:0] Matrix = 0,
  /// Twice the larger of N and M.
  parameter int InWidth      = 4,
  parameter int StepWidth    = 2,
  /// M + Sections * SyndromeBits, or 1 for a code without a syndrome.
  parameter int OutWidth     = 3
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  logic [InWidth-1:0]      qubits_i,
  input  logic                    qubits_valid_i,
  output logic                    qubits_ready_o,
  /// The step that qubits_i is for, from 0.
  output logic [StepWidth-1:0]    step_o,
  output logic [OutWidth-1:0]     syndrome_o,
  output logic [Sections*2*K-1:0] logical_o,
  output logic                    valid_o,
  input  logic                    ready_i
);
  localparam int Steps   = Sections + (M > 0 ? 1 : 0);
  localparam int Columns = 2 * M + 2 * N;
  localparam int Rows    = 2 * M + 2 * K + SyndromeBits;

  logic [StepWidth-1:0]    step_q;
  logic [Sections*2*K-1:0] logical_q;
  logic [Columns-1:0]      word;
  logic [Rows-1:0]         image;
  logic                    transfer;

  assign valid_o        = step_q == StepWidth'(Steps);
  assign qubits_ready_o = !valid_o;
  assign transfer       = qubits_valid_i && qubits_ready_o;
  assign step_o         = step_q;
  assign logical_o      = logical_q;

  always_comb begin
    for (int r = 0; r < Rows; r++) image[r] = ^(Matrix[r*Columns+:Columns] & word);
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) step_q <= '0;
    else if (valid_o && ready_i) step_q <= '0;
    else if (transfer) step_q <= step_q + 1'b1;
  end

  always_ff @(posedge clk_i) begin
    if (transfer) logical_q <= logical_q << 2 * K | (Sections * 2 * K)'(image[2*M+:2*K]);
  end

  if (M > 0) begin : gen_memory
    logic [2*M-1:0] memory_q;

    always_ff @(posedge clk_i) begin
      if (transfer) memory_q <= step_q == 0 ? qubits_i[2*M-1:0] : image[2*M-1:0];
    end
    assign word = {qubits_i[2*N-1:0], memory_q};

    // X and Y, the Paulis with an X bit, are the ones whose two bits differ.
    for (genvar i = 0; i < M; i++) begin : gen_first_memory
      assign syndrome_o[i] = ^memory_q[2*i+:2];
    end
  end else begin : gen_no_memory
    assign word = qubits_i;
  end

  if (SyndromeBits > 0) begin : gen_syndrome
    localparam int Width = Sections * SyndromeBits;
    logic [Width-1:0] syndrome_q;

    always_ff @(posedge clk_i) begin
      if (transfer) syndrome_q <= syndrome_q << SyndromeBits | Width'(image[Rows-1-:SyndromeBits]);
    end
    assign syndrome_o[M+:Width] = syndrome_q;
  end else if (M == 0) begin : gen_no_syndrome
    assign syndrome_o = '0;
  end
endmodule
