using System.Collections.Immutable;

namespace FjsspNfa.Model;

/// <summary>What people call things. None of it changes a plan.</summary>
internal static class LabelSets
{
    /// <summary>Those that tables give, and by which a planner may ask for things.</summary>
    public const string Product = "Product", Quantity = "Quantity", WorkCentre = "Work centre";

    public static IReadOnlyDictionary<string, string> None => ImmutableDictionary<string, string>.Empty;

    /// <summary>Every name that any of the sets has, in order of appearance.</summary>
    public static List<string> NamesIn(IEnumerable<IReadOnlyDictionary<string, string>> sets) =>
        [.. sets.Where(set => set.Count > 0).SelectMany(set => set.Keys).Distinct()];

    /// <summary>Such as "Customer: Hydrax, Quantity: 40". Null for none.</summary>
    public static string? InWords(IEnumerable<KeyValuePair<string, string>> labels) =>
        string.Join(", ", labels.Select(label => $"{label.Key}: {label.Value}")) is { Length: > 0 } text ? text : null;

    /// <summary>The same shop without its labels and step numbers.</summary>
    public static Instance WithoutLabels(this Instance shop) => shop with
    {
        Machines = [.. shop.Machines.Select(machine => machine with { Labels = None })],
        Resources = [.. shop.Resources.Select(resource => resource with { Labels = None })],
        Jobs =
        [
            .. shop.Jobs.Select(job => job with
            {
                Labels = None,
                Operations = [.. job.Operations.Select(operation => operation with { Labels = None, Number = null })],
            }),
        ],
    };
}
