using FjsspNfa.Model;

namespace FjsspNfa.Board.Editing;

/// <summary>Copies of a shop with one part replaced.</summary>
internal static class ShopEdits
{
    public static Instance With(this Instance shop, Job job) =>
        shop with { Jobs = [.. shop.Jobs.Select(each => each.Id == job.Id ? job : each)] };

    public static Instance With(this Instance shop, Machine machine) =>
        shop with { Machines = [.. shop.Machines.Select(each => each.Id == machine.Id ? machine : each)] };

    /// <summary>At a position from 1.</summary>
    public static List<T> Replacing<T>(this IReadOnlyList<T> all, int position, T item) =>
        [.. all.Select((each, index) => index == position - 1 ? item : each)];

    public static Operation StepAt(this Job job, int position) => job.Operations.ElementAtOrDefault(position - 1)
        ?? throw new RefusalException($"{job.Id} has no such step.");
}
