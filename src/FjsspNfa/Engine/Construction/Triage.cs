using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>Chooses the jobs to give up, where it counts how many are late.</summary>
/// <remarks>
/// An annealing of single operations seldom trades one punctual job for another, since both are late on the way.
/// This one anneals the choice itself.
/// </remarks>
/// <param name="lateJobCost">What it costs that a job of mean weight is late at all.</param>
/// <param name="energyOf">Plans the shop quickly for a choice, and gives that plan's energy.</param>
internal sealed class Triage(double lateJobCost, Func<Triage.Choice, double> energyOf)
{
    /// <summary>The first temperature, in late jobs.</summary>
    private const double Heat = 0.2;

    /// <summary>The share of the trials that vary the recipe, and not the jobs.</summary>
    private const double RecipeShare = 0.1;

    /// <summary>The best choice that so many trials meet.</summary>
    public Choice Improve(Choice choice, int trials, Rng random, CancellationToken stop)
    {
        double energy = energyOf(choice);
        var best = (Choice: choice, Energy: energy);
        for (int left = trials; left > 0 && !stop.IsCancellationRequested; left--)
        {
            var tried = random.NextDouble() < RecipeShare
                ? choice with { Recipe = choice.Recipe.Varied(random) }
                : choice with { IsGivenUp = Varied(choice.IsGivenUp, random) };
            double triedEnergy = energyOf(tried), temperature = Heat * lateJobCost * left / trials;
            if (triedEnergy - energy <= temperature * random.NextExponential())
            {
                (choice, energy) = (tried, triedEnergy);
                best = energy < best.Energy ? (choice, energy) : best;
            }
        }

        return best.Choice;
    }

    /// <summary>Takes a job back, gives one up, or, half of the time, does both.</summary>
    private static bool[] Varied(bool[] isGivenUp, Rng random)
    {
        bool[] varied = [.. isGivenUp];
        void FlipOne(bool among)
        {
            int[] jobs = [.. Enumerable.Range(0, isGivenUp.Length).Where(job => isGivenUp[job] == among)];
            if (jobs.Length > 0)
            {
                varied[jobs[random.Next(jobs.Length)]] = !among;
            }
        }

        int kind = random.Next(4);
        if (kind != 0)
        {
            FlipOne(among: true);
        }

        if (kind != 1)
        {
            FlipOne(among: false);
        }

        return varied;
    }

    /// <summary>How to construct, and by job whether it waits for all the others.</summary>
    internal sealed record Choice(Recipe Recipe, bool[] IsGivenUp);
}
