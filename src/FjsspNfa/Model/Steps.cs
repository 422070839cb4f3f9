namespace FjsspNfa.Model;

/// <summary>Operations as a planner names them, and parts of them.</summary>
internal static class Steps
{
    private const int MostListed = 12;

    /// <summary>A rest is rounded by no more than this share of its duration.</summary>
    private const decimal RoundingShare = 0.05m;

    /// <summary>Its own number, or else its position.</summary>
    public static string NumberOf(this Job job, int index) => job.Operations[index].Number ?? (index + 1).Text();

    /// <summary>By its number, or else by its name. Null unless that is exactly one operation.</summary>
    public static int? IndexOfStep(this Job job, string text)
    {
        bool isNumber = Numbers.TryParse(text, out decimal number);
        Func<int, bool>[] ways =
        [
            index => job.NumberOf(index) == text,
            index => isNumber && Numbers.TryParse(job.NumberOf(index), out decimal own) && own == number,
            index => string.Equals(job.Operations[index].Name, text, StringComparison.OrdinalIgnoreCase),
        ];
        return ways.Select(way => Enumerable.Range(0, job.Operations.Count).Where(way).ToList())
            .FirstOrDefault(found => found.Count > 0) is [int only] ? only : null;
    }

    /// <summary>Such as "Its steps are 10 (Saw) and 20 (Turn)."</summary>
    public static string StepsInWords(this Job job)
    {
        var steps = job.Operations.Take(MostListed).Select((step, index) =>
            job.NumberOf(index) + (step.Name is { } name && name != step.Number ? $" ({name})" : ""));
        int more = job.Operations.Count - MostListed;
        return Words.Printable(job.Operations.Count == 1
            ? $"Its only step is {steps.First()}."
            : $"Its steps are {Words.List(more > 0 ? steps.Append($"{more} more") : steps)}.");
    }

    /// <summary>A share of a duration, rounded up. Needless decimals would make every time of the shop finer.</summary>
    public static decimal RestOf(decimal duration, decimal share)
    {
        decimal step = Array.Find([1m, 0.1m, 0.01m, 0.001m], each => each <= duration * RoundingShare || each == 0.001m);
        return Numbers.Trim(Math.Min(duration, decimal.Ceiling(decimal.Round(duration * share, 3) / step) * step));
    }
}
