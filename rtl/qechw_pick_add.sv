/// (first ? a : b) + c in each lane, modulo 2^Width.
module qechw_pick_add #(
  parameter int Lanes   = 1,
  parameter int InWidth = 7,
  parameter int CWidth  = 2,
  parameter int Width   = 7
) (
  input  logic [Lanes-1:0]         first_i,
  input  logic [Lanes*InWidth-1:0] a_i,
  input  logic [Lanes*InWidth-1:0] b_i,
  input  logic [Lanes*CWidth-1:0]  c_i,
  output logic [Lanes*Width-1:0]   sum_o
);
  logic [Width-1:0] mask, picked, sum;
  logic             unused_half;

  // c - ~x - 1 is c + x. Synthesis may not swap the operands of a subtraction, so c feeds the carry chain directly
  // and the choice of x shares the adder's look-up tables. A mask simulates faster than a branch.
  always_comb begin
    for (int i = 0; i < Lanes; i++) begin
      mask                  = {Width{first_i[i]}};
      picked                = Width'(a_i[i*InWidth+:InWidth]) & mask | Width'(b_i[i*InWidth+:InWidth]) & ~mask;
      {sum, unused_half}    = {Width'(c_i[i*CWidth+:CWidth]), 1'b0} - {~picked, 1'b1};
      sum_o[i*Width+:Width] = sum;
    end
  end
endmodule
