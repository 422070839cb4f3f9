using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>Chooses how long and how hot each annealing is.</summary>
/// <remarks>
/// Many short annealings that feed a pool beat one long one, but only once there is time for a few dozen. With less,
/// each thread makes a quick one, so that there is a fair plan at once, and then one that takes all the time left.
/// </remarks>
internal sealed class CoolingPolicy(Problem problem, int threads, Func<TimeSpan> timeLeft)
{
    // Unrest is how far uphill a trial goes on average. These were measured on job shops and flexible shops alike.
    private const double FreshUnrest = 0.1;
    private const double LoneUnrest = 0.06;
    private const double CrossedUnrest = 0.06;
    private const double LastUnrest = 0.012;

    /// <summary>The power by which an annealing that is short of time is made cooler.</summary>
    private const double Chill = 0.2;

    /// <summary>The same in a plant, where a melted dispatch order is much harder to find again.</summary>
    private const double PlantChill = 0.65;

    private const int RunsForAPool = 30;
    private const double Growth = 1.3;
    private const double LongestGrowth = 1000;
    private const int MostRecipes = 300;
    private const int TrialsPerRecipe = 2500;
    private const int MostTriages = 50_000;
    private const int TrialsPerTriage = 70;
    private const double QuickShare = 0.03;

    /// <summary>Leaves time to report the plan.</summary>
    private const double UsableShare = 0.97;

    /// <summary>Trials a second times the shop's operations, roughly.</summary>
    private const double Speed = 2e8;

    /// <summary>The trials in which a shop can be melted and cooled.</summary>
    private readonly double enough = Math.Max(2000, 0.8 * problem.OperationCount * problem.AlternativeCount);

    private readonly TimeSpan wholeTime = timeLeft();
    private double length = 1;

    /// <summary>The trials between two looks at the clock.</summary>
    public int Batch { get; } = Math.Clamp(200_000 / problem.OperationCount, 1, 200);

    /// <summary>Whether a count of iterations ends the search, so that no time limit would end a long one.</summary>
    public bool IsCounted { get; init; }

    /// <summary>For a pool that starts afresh.</summary>
    public void Lengthen() => length = Math.Min(LongestGrowth, length * Growth);

    public Pace Next(bool isFresh, bool isFirst, bool isRepeatable)
    {
        var time = isRepeatable ? TimeSpan.MaxValue : timeLeft() * UsableShare;
        bool hasPool = isRepeatable || threads * TrialsIn(wholeTime) >= RunsForAPool * enough;
        time = !hasPool && isFirst ? time * QuickShare : time;
        double mostTrials = isRepeatable || IsCounted ? TrialsIn(TimeSpan.FromSeconds(1)) : double.MaxValue;
        double trials = hasPool ? Math.Min(length * enough, mostTrials) : TrialsIn(time);

        // What cannot be cooled in time must not be melted.
        double heat = Math.Pow(Math.Min(1, trials / enough), problem.IsPlant ? PlantChill : Chill);
        double firstUnrest = Math.Min(heat * (isFresh ? FreshUnrest : CrossedUnrest), hasPool ? FreshUnrest : LoneUnrest);

        // A shop that is melted forgets its start, so more time earns it no better one.
        int recipes = (int)Math.Min(MostRecipes, Math.Min(trials, enough / 2) / TrialsPerRecipe);
        int triages = (int)Math.Min(MostTriages, trials / TrialsPerTriage);
        return new Pace(firstUnrest, heat * LastUnrest, (long)trials + 1, time, IsLast: !hasPool, recipes, triages);
    }

    private double TrialsIn(TimeSpan time) => Math.Max(0, time.TotalSeconds) * Speed / problem.OperationCount;
}

/// <summary>One annealing's course. It ends after the time, or after the trials unless it is its thread's last.</summary>
/// <remarks>It is worth so many recipes, and so many trials of a triage, to find it a good start.</remarks>
internal readonly record struct Pace(
    double FirstUnrest, double LastUnrest, long Trials, TimeSpan Time, bool IsLast, int Recipes, int Triages);
