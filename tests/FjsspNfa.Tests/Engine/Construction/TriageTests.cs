using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Tests.Engine.Construction;

public sealed class TriageTests
{
    private static readonly int[] Durations = [6, 2, 2, 2, 5];
    private static readonly int[] Dues = [6, 7, 7, 7, 11];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Improve_OneLongJobInTheWay_GivesUpThatOneAlone(bool startsWithAllGivenUp)
    {
        var first = new Triage.Choice(Recipe.Usual, [.. Dues.Select(_ => startsWithAllGivenUp)]);

        var chosen = new Triage(lateJobCost: 1, LateJobs).Improve(first, 200, new Rng(1), CancellationToken.None);

        Assert.Equal([true, false, false, false, false], chosen.IsGivenUp);
    }

    /// <summary>On one machine, which takes the jobs that are kept by their due dates.</summary>
    private static double LateJobs(Triage.Choice choice)
    {
        int time = 0;
        return Enumerable.Range(0, Dues.Length).Count(job => choice.IsGivenUp[job] || (time += Durations[job]) > Dues[job]);
    }
}
