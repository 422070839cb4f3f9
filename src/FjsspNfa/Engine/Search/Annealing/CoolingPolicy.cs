using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>Chooses how long and how hot each annealing of a whole list is.</summary>
/// <param name="problem">The problem.</param>
/// <param name="hasPool">Whether many short annealings feed a pool. Otherwise they take the time in cycles.</param>
/// <param name="cycles">Of the search's time.</param>
internal sealed class CoolingPolicy(Problem problem, bool hasPool, Cycles cycles)
{
    // Unrest is how far uphill a trial goes on average. These were measured on job shops and flexible shops alike.
    private const double FreshUnrest = 0.1;
    private const double UsedUnrest = 0.06;
    private const double LastUnrest = 0.012;

    /// <summary>The power by which an annealing that is short of time is made cooler.</summary>
    private const double Chill = 0.2;

    private const double Growth = 1.3;
    private const double LongestGrowth = 1000;
    private const int MostRecipes = 300;
    private const int TrialsPerRecipe = 2500;
    private const int MostTriages = 50_000;
    private const int TrialsPerTriage = 70;

    private readonly double enough = AnnealingEffort.Enough(problem);
    private double length = 1;

    /// <summary>For a pool that starts afresh.</summary>
    public void Lengthen() => length = Math.Min(LongestGrowth, length * Growth);

    /// <summary>One that no time limit ends takes about a second at most.</summary>
    public Pace Next(bool isFresh, bool isRepeatable)
    {
        bool isCounted = isRepeatable || cycles.Left == TimeSpan.MaxValue;
        var time = isCounted ? TimeSpan.MaxValue : hasPool ? cycles.Left : cycles.Next();
        double trials = isCounted ? Math.Min(length * enough, AnnealingEffort.TrialsIn(TimeSpan.FromSeconds(1), problem))
            : hasPool ? length * enough
            : AnnealingEffort.TrialsIn(time, problem);

        // What cannot be cooled in time must not be melted.
        double heat = Math.Pow(Math.Min(1, trials / enough), Chill);
        double firstUnrest = heat * (isFresh && hasPool ? FreshUnrest : UsedUnrest);

        // A shop that is melted forgets its start, so more time earns it no better one.
        var effort = new Effort(
            Recipes: (int)Math.Min(MostRecipes, Math.Min(trials, enough / 2) / TrialsPerRecipe),
            Triages: (int)Math.Min(MostTriages, trials / TrialsPerTriage));
        var course = new Course(isCounted || hasPool ? (long)trials + 1 : long.MaxValue, time);
        return new Pace(firstUnrest, heat * LastUnrest, course, effort);
    }
}

/// <summary>One annealing's unrest, its length, and what it is worth to find it a good start.</summary>
internal readonly record struct Pace(double FirstUnrest, double LastUnrest, Course Course, Effort Effort);
