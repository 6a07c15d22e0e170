using QecHw.Ldpc.Gpu.Tables;

namespace QecHw.Tests.Gpu;

/// <summary>Where the edges of checks lie in a device's local memory.</summary>
public sealed class LanePickerTests
{
    private const int LanesPerWord = 4;

    /// <summary>The last word's higher lanes must stay spare. The widest check has more words than banks.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(201)]
    public void ACheckGivesOutEachOfItsLanesOnce(int degree)
    {
        var picker = new LanePicker(checks: 1, LanesPerWord);
        picker.AddCheck(check: 0, firstWord: 5, degree);
        int LaneOf(int edge) => ((5 + (edge / LanesPerWord * MessageLayout.RowWords)) * LanesPerWord) + (edge % 4);

        int[] taken = [.. Enumerable.Range(0, degree).Select(_ => picker.Take(check: 0))];

        Assert.Equal(Enumerable.Range(0, degree).Select(LaneOf), taken.Order());
    }

    /// <summary>All these checks have their first words in one bank.</summary>
    [Fact]
    public void EdgesThatAreReadTogetherGoToDifferentBanks()
    {
        const int Checks = 8;
        var picker = new LanePicker(Checks, LanesPerWord);
        for (int check = 0; check < Checks; check++)
        {
            picker.AddCheck(check, firstWord: check * 1024, degree: Checks * LanesPerWord);
        }

        picker.BeginRead();
        int[] words = [.. Enumerable.Range(0, Checks).Select(check => picker.Take(check) / LanesPerWord)];

        Assert.Distinct(words.Select(word => word % MessageLayout.Slice));
    }
}
