using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Text;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>The JSON of the Python package job_shop_lib: a matrix of durations, and one of machines from 0.</summary>
internal static class JobShopLibReader
{
    private const string Owner = "a job_shop_lib instance";

    /// <summary>An instance of our own has "jobs" or "machines" before any such field, or none of them.</summary>
    public static bool Recognises(InputFile text)
    {
        if (!JsonCursor.Recognises(text) || text.Bytes.AsSpan().IndexOf("\"machines_matrix\""u8) < 0)
        {
            return false;
        }

        var json = new JsonCursor(text);
        for (var seen = json.BeginObject("an instance"); json.NextField(seen)
            && json.Field is not ("jobs" or "machines"); json.Skip())
        {
            if (json.Field == "machines_matrix")
            {
                return true;
            }
        }

        return false;
    }

    public static Instance Read(InputFile text)
    {
        var json = new JsonCursor(text);
        (string? name, List<List<decimal>>? durations, List<List<List<int>>>? machines) = (null, null, null);
        (List<List<decimal?>>? releases, List<List<decimal?>>? dues) = (null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "name": name = json.OptionalText(); break;
                case "metadata": json.Skip(); break;
                case "duration_matrix": durations = Matrix(ref json, (ref JsonCursor cell) => cell.Time()); break;
                case "machines_matrix": machines = Matrix(ref json, ReadMachines); break;
                case "release_dates_matrix": releases = OptionalTimes(ref json); break;
                case "due_dates_matrix": dues = OptionalTimes(ref json); break;
                case "deadlines_matrix" when OptionalTimes(ref json)?.SelectMany(row => row)
                    .All(time => time is null) != false:
                    break;
                case "deadlines_matrix": throw json.Error("hard deadlines are not supported. Give them as due dates.");
                default: throw json.UnknownField(Owner, "name", "metadata", "duration_matrix", "machines_matrix");
            }
        }

        return Build(text.Name, durations
            ?? throw json.Missing("duration_matrix", Owner), machines!, releases, dues) with
        { Name = name };
    }

    private static Instance Build(
        string place, List<List<decimal>> durations, List<List<List<int>>> machines, List<List<decimal?>>? releases,
            List<List<decimal?>>? dues)
    {
        bool Fits<T>(List<List<T>>? matrix) =>
            matrix?.Select(row => row.Count).SequenceEqual(durations.Select(row => row.Count)) != false;
        if (!Fits(machines) || !Fits(releases) || !Fits(dues))
        {
            throw new InputException(place, "the matrices differ in their numbers of jobs or operations.");
        }

        if (releases?.Exists(row => row.Skip(1).Any(time => time > (row[0] ?? 0))) == true
            || dues?.Exists(row => row.SkipLast(1).Any(time => time is not null && time != row[^1])) == true)
        {
            throw new InputException(
                place, "only a job's first operation can have a release date, and only its last a due date.");
        }

        int count = machines.SelectMany(row => row).SelectMany(all => all).DefaultIfEmpty().Max() + 1;
        string[] ids = [.. Enumerable.Range(0, count).Select(NumberedShop.MachineId)];
        Job JobAt(int index) => new(NumberedShop.JobId(index))
        {
            Operations = [.. machines[index].Zip(durations[index], (eligible, duration) =>
                new Operation { Durations = eligible.Distinct().ToDictionary(machine => ids[machine], _ => duration) })],
            Release = releases?[index].FirstOrDefault() ?? 0,
            Due = dues?[index].LastOrDefault(),
        };
        return new Instance { Machines = [.. ids.Select(id => new Machine(id))], Jobs = [.. Enumerable.Range(0, durations.Count).Select(JobAt)] };
    }

    private static List<List<T>> Matrix<T>(ref JsonCursor json, JsonCursor.ValueReader<T> readCell) =>
        json.List((ref JsonCursor row) => row.List(readCell, Limits.Operations), Limits.Operations);

    private static List<List<decimal?>>? OptionalTimes(ref JsonCursor json) =>
        json.IsNull ? null : Matrix(ref json, (ref JsonCursor cell) => cell.OptionalNumber());

    private static List<int> ReadMachines(ref JsonCursor json) =>
        json.IsList ? json.List(ReadMachine, Limits.Machines) : [ReadMachine(ref json)];

    private static int ReadMachine(ref JsonCursor json) =>
        json.WholeNumber() is var machine && machine >= 0 && machine < Limits.Machines.Most
        ? machine
        : throw json.Error($"there is no machine {machine}: they count from 0, up to {Limits.Machines.Most - 1}.");
}
