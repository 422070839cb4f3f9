using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>
/// Reads the needs of one instance, its durations by person, and the resources that are chosen for needs.
/// </summary>
internal sealed class ResourceJsonReader
{
    // One string for each resource, however many needs name it.
    private readonly HashSet<string> ids = [];
    private int entryCount;

    /// <summary>A list of ids for each need.</summary>
    public static Chosen ReadChosen(ref JsonCursor json) => new(json.OptionalList<IReadOnlyList<string>>(
        (ref need) => need.IsList
            ? need.List((ref id) => id.Text(), Limits.Resources)
            : throw need.Error("\"resources\" has a list of ids for each need, such as [[\"Ann\", \"Bob\"], [\"Vice\"]]."),
        new Limit(1 + (2 * Limits.Needs.Most), "lists of resources an operation")));

    public IReadOnlyList<Need> ReadNeeds(ref JsonCursor json) => json.OptionalList(ReadNeed, Limits.Needs);

    public Dictionary<string, decimal> ReadDurationsByPerson(ref JsonCursor json)
    {
        Dictionary<string, decimal> durations = [];
        for (var seen = json.BeginObject("durations by person"); json.NextField(seen);)
        {
            durations[Entry(ref json, json.Field)] = json.Time();
        }

        return durations.Count > 0 ? durations : throw json.Error("durations by person need at least one person.");
    }

    private Need ReadNeed(ref JsonCursor json)
    {
        const string Owner = "a need";
        (List<string>? oneOf, int amount, decimal? first) = (null, 1, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "oneOf": oneOf = json.List((ref id) => Entry(ref id, id.Text())); break;
                case "amount": amount = json.IsNull ? amount : json.WholeNumber(); break;
                case "first": first = json.IsNull ? null : json.Time(); break;
                default: throw json.UnknownField(Owner, "oneOf", "amount", "first");
            }
        }

        return new Need { OneOf = oneOf ?? throw json.Missing("oneOf", Owner), Amount = amount, First = first };
    }

    private string Entry(ref JsonCursor json, string id)
    {
        if (!ids.TryGetValue(id, out string? known))
        {
            ids.Add(known = id);
        }

        return ++entryCount > Limits.Candidates.Most ? throw json.Error(Limits.Candidates.Complaint) : known;
    }
}
