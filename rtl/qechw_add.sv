/// Cost of both of two events, in each lane: the sum, saturated to Width bits.
module qechw_add #(
  parameter int Lanes  = 1,
  parameter int AWidth = 6,
  parameter int BWidth = 6,
  parameter int Width  = 7,
  /// 0 if the operands' ranges rule out an overflow.
  parameter bit Saturate = 1,
  /// Saturates by limiting a before the adder. That takes half the logic of forcing every bit after it,
  /// unless the readers of the sum have a free input to do the forcing with.
  parameter bit Limit = 0
) (
  input  logic [Lanes*AWidth-1:0] a_i,
  input  logic [Lanes*BWidth-1:0] b_i,
  output logic [Lanes*Width-1:0]  cost_o
);
  if (Saturate && Limit) begin : gen_limit
    logic [Width-1:0]       a, b;
    logic                   carry;
    logic [Lanes-1:0]       overflow;
    logic [Lanes*Width-1:0] wide_a, room;

    always_comb begin
      for (int i = 0; i < Lanes; i++) begin
        a     = Width'(a_i[i*AWidth+:AWidth]);
        b     = Width'(b_i[i*BWidth+:BWidth]);
        carry = 1'b0;
        for (int k = 0; k < Width; k++) carry = a[k] & b[k] | (a[k] | b[k]) & carry;
        overflow[i]            = carry;
        wide_a[i*Width+:Width] = a;
        room[i*Width+:Width]   = ~b;
      end
    end

    qechw_pick_add #(.Lanes(Lanes), .InWidth(Width), .CWidth(BWidth), .Width(Width)) u_sum (
      .first_i(overflow), .a_i(room), .b_i(wide_a), .c_i(b_i), .sum_o(cost_o)
    );
  end else begin : gen_force
    logic [Width:0] sum;

    always_comb begin
      for (int i = 0; i < Lanes; i++) begin
        sum                    = (Width + 1)'(a_i[i*AWidth+:AWidth]) + (Width + 1)'(b_i[i*BWidth+:BWidth]);
        cost_o[i*Width+:Width] = sum[Width-1:0] | {Width{Saturate && sum[Width]}};
      end
    end
  end
endmodule
