using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Running;

/// <summary>Published bounds on the makespan, from FJSPLib's bks.json or a table. Only summaries read them.</summary>
internal sealed class BestKnownList
{
    private readonly Dictionary<string, BestKnown> byName = new(StringComparer.OrdinalIgnoreCase);

    public BestKnownList(InputFile file, ReadOptions options)
    {
        var text = TextDecoder.ToUtf8(file, options);
        foreach (var (name, value) in JsonCursor.Recognises(text) ? ReadJson(text) : ReadTable(CsvFile.Read(text), options))
        {
            if (!byName.TryAdd(name, value) && byName[name] != value)
            {
                throw new InputException(file.Name, $"{Words.Quote(name)} is listed twice, with different values.");
            }
        }
    }

    /// <summary>FJSPLib lists rdata/abz8 as abz8_rdata, and Dauzère-Pérès and Paulli's 04a as dpp04a.</summary>
    public StudyInstance ApplyTo(StudyInstance instance)
    {
        string[] origin = instance.Origin.Split('/');
        string[] names = [instance.Origin, $"{origin[^1]}_{origin[0]}", instance.Key, origin[^1], $"dpp{origin[^1]}"];
        return instance with { BestKnown = instance.IsPlain ? names.Select(byName.GetValueOrDefault).FirstOrDefault(found => found is not null) : null };
    }

    private static List<(string, BestKnown)> ReadJson(InputFile text) => new JsonCursor(text).List((ref JsonCursor json) =>
    {
        const string Owner = "a best known value";
        (string? name, BestKnown value) = (null, new BestKnown(null, null));
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "instance": name = json.Text(); break;
                case "lower_bound": value = value with { LowerBound = json.OptionalNumber() }; break;
                case "upper_bound": value = value with { UpperBound = json.OptionalNumber() }; break;
                default: json.Skip(); break;
            }
        }

        return (name ?? throw json.Missing("instance", Owner), value);
    });

    private static List<(string, BestKnown)> ReadTable(Table csv, ReadOptions options)
    {
        var table = ExactTable.Find(
            csv, [Role.Instance, Role.UpperBound], [Role.LowerBound], options.DecimalMark, options.Warn)
            ?? throw new InputException(csv.Source, "best known values need the columns instance and upper_bound, and may have lower_bound.");
        static decimal? Optional(Field field) => field.HasValue ? field.Number(InstanceRules.TimeFault) : null;
        SplitDecimals.Refuse(table);
        table.WarnOfIgnored();
        return [.. table.Rows.Select(row => table.At(row, Role.Instance)).Select(name =>
            (name.RequiredText("instance"), new BestKnown(
                Optional(name[Role.LowerBound]), Optional(name[Role.UpperBound]))))];
    }
}
