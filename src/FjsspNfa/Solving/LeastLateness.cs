using FjsspNfa.Engine.Bounds;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>How late each order is in any plan: as late as with the shop to itself.</summary>
internal sealed class LeastLateness(PreparedShop shop, CancellationToken cancellation)
{
    /// <summary>By the job's place in the instance. Null for one that is finished.</summary>
    private decimal?[] EarliestCompletions => field ??= WorkOut();

    /// <summary>For a result of this shop.</summary>
    public Result AddTo(Result result) => !result.Jobs.Any(job => job.Tardiness > 0) ? result : result with
    {
        Jobs = [.. result.Jobs.Zip(EarliestCompletions, (job, earliest) => job.Tardiness == 0 ? job : job with
        {
            LeastTardiness = Numbers.Trim(Math.Max(0, job.Tardiness - (job.Completion - earliest ?? 0))),
        })],
    };

    private decimal?[] WorkOut()
    {
        var (problem, completions) = (shop.Problem, new decimal?[shop.Instance.Jobs.Count]);
        foreach (var (job, completion) in new LongestJob(problem).Completions(cancellation).Index())
        {
            completions[shop.Converter.IndicesOf(problem.JobStart[job]).Job] = problem.ToTime(completion);
        }

        return completions;
    }
}
