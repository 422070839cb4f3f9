using FjsspNfa.Checking;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Replanning;

/// <summary>
/// Goes on from each replan's own instance, morning after morning. Fixed work is spared most rules, so every plan is
/// judged by the first shop, which fixes nothing.
/// </summary>
public sealed class ReplanChainTests
{
    private const int Mornings = 5;

    private static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1 };

    [Fact]
    public void Replan_AThousandTimesInChains_KeepsEveryRuleOfTheFirstShop()
    {
        List<string> events = [];
        var shops = TinyShops.OfEachKind(400, mostOperations: 9).Select(WithoutPast)
            .Where(shop => RuleSets.Paper.MissedIn(shop).Count > 0);
        foreach (var (seed, shop) in shops.Prepend(Given.Plant("joinery")).Index().TakeWhile(_ => events.Count < 1000))
        {
            var chain = Solver.Solve(shop, Quick).Schedule is { } plan ? new Chain(shop, plan, new Random(seed)) : null;
            for (int morning = 0; morning < Mornings && chain?.Next() is { } happened; morning++)
            {
                events.Add(happened);
            }
        }

        Assert.InRange(events.Count, 1000, 1000 + Mornings);
        Assert.All(
            ["breakdown", "overrun", "cancellation", "renaming"],
            kind => Assert.InRange(events.Count(each => each == kind), 50, 1000));
    }

    private static Instance WithoutPast(Instance shop) => shop with
    {
        Now = null,
        Jobs = [.. shop.Jobs.Select(
            job => job with { Operations = [.. job.Operations.Select(step => step with { Fixed = null })] })],
        Machines = [.. shop.Machines.Select(machine =>
            machine with { Maintenance = [.. machine.Maintenance.Where(task => task.Fixed is null)] })],
    };

    private sealed class Chain(Instance original, Schedule plan, Random random)
    {
        private Instance first = original, saved = original;
        private decimal now;
        private bool hasMissedWindow, hasLostFamily;

        /// <summary>What happened. Null if work that cannot pause has lost its last chance.</summary>
        public string? Next()
        {
            decimal then = now;
            var moments = Disruptions.Moments(saved, plan);
            now = moments[random.Next(1 + (moments.Length / 3))];
            var (happened, change, down) = Disruption(then);
            (first, saved) = (change(first), change(Given.Parse(Given.Content(saved))));
            var options = new ReplanOptions { Now = now, Down = down, Search = Quick };

            var (today, result) = Replanner.Replan(saved, plan, options);

            if (result.Schedule is null)
            {
                Assert.Contains(today.Operations, operation => !operation.Pausable);
                return null;
            }

            // The first shop knows nothing of a setup that was begun for an order of another name.
            var fromFirst = happened == "renaming" ? today
                : Replanner.Replan(first, plan, options with { Tolerance = 100 }).Instance;
            Assert.Equal(Given.Content(fromFirst), Given.Content(today));
            hasMissedWindow |= result.Warnings.Any(warning => warning.Contains("no longer fits"));
            (first, saved, plan) = (WithNewsOf(today), today, result.Schedule);
            Assert.Empty(BrokenRules());
            return happened;
        }

        private static Instance WithJobs(Instance shop, Func<Job, Job?> change) =>
            shop with { Jobs = [.. shop.Jobs.Select(change).OfType<Job>()] };

        private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

        private (string, Func<Instance, Instance>, Breakdown[]) Disruption(decimal then)
        {
            var job = Pick(first.Jobs);
            var recent = plan.Operations
                .Where(entry => entry.Start < now && entry.End > then && entry.End > entry.Start).ToList();
            var entry = Pick(recent.Count > 0 ? recent : plan.Operations);
            decimal delay = random.Next(1, 4) * Math.Max(1, Math.Floor((entry.End - entry.Start) / 2));
            bool isAlone = first.Jobs.Count > 1 && !first.Jobs.Any(other => other.After.Contains(job.Id));
            bool hasBegun = plan.Operations.Any(each => each.Job == job.Id && each.Start < now);
            switch (random.Next(5))
            {
                case 0 when isAlone:
                    hasLostFamily |= plan.Operations.Any(each => each.Job == job.Id && each.Start <= now);
                    return ("cancellation", shop => WithJobs(shop, each => each.Id == job.Id ? null : each), []);
                case 1 when isAlone && !hasBegun:
                    return ("renaming",
                        shop => WithJobs(shop, each => each.Id == job.Id ? each with { Id = job.Id + "'" } : each), []);
                case 2 or 3 when recent.Count > 0:
                    var report = new FixedWork(entry.Machine, entry.Start, entry.End + delay);
                    Job Reported(Job each) => each.Id != entry.Job ? each : each with
                    {
                        Operations = [.. each.Operations.Select(
                            (step, index) => index == entry.Operation - 1 ? step with { Fixed = report } : step)],
                    };
                    return ("overrun", shop => WithJobs(shop, Reported), []);
                default:
                    decimal from = Pick([now, now, Math.Max(then, Math.Min(now, entry.Start + 1))]);
                    return ("breakdown", shop => shop, [new(entry.Machine, new(from, from + delay))]);
            }
        }

        /// <summary>The first shop with the breakdowns so far, and with its reports as those have delayed them.</summary>
        private Instance WithNewsOf(Instance today) => first with
        {
            Machines = [.. first.Machines.Zip(today.Machines, (machine, broken) => machine with { Closed = broken.Closed })],
            Jobs = [.. first.Jobs.Zip(today.Jobs, (job, known) => job with
            {
                Operations = [.. job.Operations.Zip(known.Operations, (step, same) => step.Fixed is null ? step : same)],
            })],
        };

        /// <summary>Only a report may differ from its duration, and only a task that was warned of from its window.</summary>
        private IEnumerable<string> BrokenRules()
        {
            string[] reported =
            [
                .. from job in first.Jobs
                   from step in job.Operations.Index()
                   where step.Item.Fixed is not null
                   select $"{job.Id}'s operation {step.Index + 1} ",
            ];
            bool IsExcused(Violation violation) => violation.Kind switch
            {
                ViolationKind.Duration or ViolationKind.Pause or ViolationKind.Closed =>
                    reported.Any(subject => violation.Message.StartsWith(subject, StringComparison.Ordinal)),
                ViolationKind.Window => hasMissedWindow,
                ViolationKind.Setup => hasLostFamily,
                _ => false,
            };
            return Checker.Check(WithoutPast(first), plan).Violations.Where(violation => !IsExcused(violation))
                .Select(violation => $"{first.Name} at {now}: {violation.Message}");
        }
    }
}
