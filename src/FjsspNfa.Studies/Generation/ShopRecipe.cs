using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Generation;

/// <summary>Whole numbers from one value to another, both included.</summary>
internal readonly record struct IntRange(int Least, int Most)
{
    public double Mean => ((double)Least + Most) / 2;

    public int Draw(Rng random) => random.Between(Least, Most);
}

/// <summary>What a random shop should be like.</summary>
internal sealed record ShopRecipe
{
    /// <summary>The defaults of a plant: about a month's work.</summary>
    public static ShopRecipe OfPlant(int jobs) => new()
    {
        Jobs = jobs,
        Machines = (int)Math.Clamp(jobs / 18, 6, Limits.Machines.Most),
        Operations = new(3, 8),
        Durations = new(15, 240),
    };

    public int Jobs { get; init; } = 10;

    public int Machines { get; init; } = 5;

    public IntRange Operations { get; init; } = new(5, 5);

    /// <summary>The mean number of eligible machines. Null means 2, or 1 if there is only one machine.</summary>
    public double? Flexibility { get; init; }

    public IntRange Durations { get; init; } = new(1, 20);

    public IntRange MaintenanceTasks { get; init; } = new(1, 1);

    /// <summary>Null means the operations' range.</summary>
    public IntRange? MaintenanceDurations { get; init; }

    /// <summary>A window's latest end less its earliest end.</summary>
    public IntRange WindowSlack { get; init; } = new(10, 10);

    public int Seed { get; init; } = 1;

    public double MeanEligible => Flexibility ?? Math.Min(2, Machines);

    public void Validate()
    {
        const string Place = "The shop to generate";
        if (Jobs < 1 || Machines < 1 || Operations.Least < 1)
        {
            throw new InputException(Place, "it needs at least one job, one machine and one operation a job.");
        }

        if (!(MeanEligible >= 1 && MeanEligible <= Machines))
        {
            throw new InputException(Place, $"the flexibility is the mean number of eligible machines, from 1 to {Machines}.");
        }

        Limits.Machines.Enforce(Machines, Place);
        Limits.Operations.Enforce((long)Jobs * Operations.Most, Place);
        Limits.Alternatives.Enforce((long)(MeanEligible * Jobs * Operations.Most), Place);
        Limits.TasksPerMachine.Enforce(MaintenanceTasks.Most, Place);
        Limits.Horizon.Enforce(Math.Max(WindowSlack.Most, Math.Max(Durations.Most, MaintenanceDurations?.Most ?? 0)), Place);
    }
}
