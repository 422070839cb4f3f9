using FjsspNfa.Replanning;

namespace FjsspNfa.Tests.Support;

/// <summary>Random things that go wrong in a shop that has a plan.</summary>
internal static class Disruptions
{
    /// <summary>Times at which something begins or ends, and some just after.</summary>
    public static decimal[] Moments(Instance shop, Schedule plan) =>
    [
        .. plan.Operations.SelectMany(entry => new[] { entry.SetupStart ?? entry.Start, entry.Start, entry.End })
            .SelectMany(time => new[] { time, time + 1 }).Append(shop.Now ?? 0).Where(time => time >= (shop.Now ?? 0))
            .Distinct().Order(),
    ];

    /// <summary>
    /// A breakdown or an absence, a rush order, a cancelled order, an overrun, a new routing or a lost alternative.
    /// </summary>
    public static (Instance Shop, Breakdown[] Down) Any(Instance shop, Schedule plan, decimal now, Random random)
    {
        T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
        var job = Pick(shop.Jobs);
        var entry = Pick([.. plan.Operations.Where(each => each.Job == job.Id)]);
        var operation = job.Operations[entry.Operation - 1];
        decimal length = Math.Ceiling(operation.Durations.Values.Max()) + 1;
        bool isNeeded = shop.Jobs.Count == 1 || shop.Jobs.Any(other => other.After.Contains(job.Id));
        Instance With(params Operation[] instead) => shop with
        {
            Jobs = [.. shop.Jobs.Select(each => each != job ? each : job with
            {
                Operations =
                    [.. job.Operations.Take(entry.Operation - 1), .. instead, .. job.Operations.Skip(entry.Operation)],
            })],
        };
        Job Rush() => new($"rush {shop.Jobs.Count} {now} {random.Next()}")
        {
            Operations = [operation with { Fixed = null, Pausable = true }],
            Due = shop.HasDueDates ? now : null,
        };
        IReadOnlyDictionary<string, decimal> Longer(IReadOnlyDictionary<string, decimal> durations) =>
            durations.ToDictionary(way => way.Key, way => way.Value + length);
        var longer =
            operation with
            {
                Pausable = true,
                Durations = Longer(operation.Durations),
                DurationsByPerson = operation.DurationsByPerson.ToDictionary(way => way.Key, way => Longer(way.Value)),
            };
        return random.Next(6) switch
        {
            0 => (shop with { Jobs = [.. shop.Jobs, Rush()] }, []),
            1 when !isNeeded => (shop with { Jobs = [.. shop.Jobs.Where(each => each != job)] }, []),
            2 when operation.Fixed is null => (With(longer), []),
            3 when operation.Fixed is null => (With(longer with { Name = "extra" }, operation), []),
            4 when operation is { Fixed: null, Pausable: true, Durations.Count: > 1, DurationsByPerson.Count: 0 } =>
                (With(operation with { Durations = operation.Durations.Where(way => way.Key != entry.Machine).ToDictionary() }), []),
            _ => (shop, [new Breakdown(entry.Chosen.All.FirstOrDefault(_ => random.Next(2) == 0)
                ?? entry.Machine, new Period(now, now + (length * random.Next(1, 4))))]),
        };
    }
}
