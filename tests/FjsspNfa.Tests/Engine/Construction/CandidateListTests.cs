using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Grasp;

namespace FjsspNfa.Tests.Engine.Construction;

public sealed class CandidateListTests
{
    private const int Draws = 40_000;
    private static readonly List<Candidate> Ranked = [new(10, 0, 0, 0), new(12, 0, 1, 1), new(15, 0, 2, 2), new(16, 0, 3, 3), new(20, 0, 4, 4)];

    [Theory]
    [InlineData(Bias.Linear, 0.545, 0.273, 0.182)]
    [InlineData(Bias.Random, 0.333, 0.333, 0.333)]
    [InlineData(Bias.Log, 0.469, 0.296, 0.235)]
    [InlineData(Bias.Exponential, 0.665, 0.245, 0.090)]
    [InlineData(Bias.Polynomial, 0.735, 0.184, 0.082)]
    public void Draw_ThreeCandidatesWithinTheWidth_FollowsTheBias(Bias bias, double first, double second, double third)
    {
        var shares = Shares(bias, slack: 0);

        Assert.Equal(3, shares.Count);
        Assert.All(shares.Zip([first, second, third]), pair => Assert.Equal(pair.Second, pair.First, tolerance: 0.01));
    }

    [Fact]
    public void Draw_ForScheduling_IsOneUnitWider() => Assert.Equal(4, Shares(Bias.Linear, slack: 1).Count);

    private static List<double> Shares(Bias bias, double slack)
    {
        var (list, random) = (new CandidateList(bias), new Rng(1));
        return [.. Enumerable.Range(0, Draws).CountBy(_ => list.Draw(Ranked, alpha: 0.5, slack, random)).OrderBy(count => count.Key).Select(count => (double)count.Value / Draws)];
    }
}
