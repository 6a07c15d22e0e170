/// The least of some costs, by a tree of comparisons. They are plain logic, which is smaller than a carry chain at these widths.
module qechw_least #(
  /// A power of two.
  parameter int Count = 4,
  parameter int Width = 7
) (
  input  logic [Count*Width-1:0] costs_i,
  output logic [Width-1:0]       least_o
);
  logic [Count*Width-1:0] left;
  logic [Width-1:0]       a, b;
  logic                   below;

  always_comb begin
    left = costs_i;
    for (int half = Count / 2; half > 0; half = half / 2) begin
      for (int i = 0; i < half; i++) begin
        a     = left[i*Width+:Width];
        b     = left[(half+i)*Width+:Width];
        below = 1'b0;
        for (int k = 0; k < Width; k++) below = ~a[k] & b[k] | (~a[k] | b[k]) & below;
        left[i*Width+:Width] = a & {Width{below}} | b & {Width{~below}};
      end
    end
    least_o = left[Width-1:0];
  end
endmodule
