using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>
/// Taillard's format. A job shop has a line of times for each job, and then a line of machines from 1. A flow shop has
/// only times, in a line for each machine.
/// </summary>
internal static class TaillardReader
{
    public static Instance Read(NumberLines lines, bool hasMachines)
    {
        // The rest of this line is seeds and bounds, which the solver must not see.
        lines.NextLine();
        int jobs = lines.Count("the number of jobs", 1, Limits.Operations);
        int machines = lines.Count("the number of machines", 1, Limits.Machines);
        Limits.Operations.Enforce((long)jobs * machines, lines.Place);
        var times = Matrix(
            lines, hasMachines ? jobs : machines, hasMachines ? machines : jobs, () => lines.Time("a duration"));
        var routes = hasMachines
            ? Matrix(lines, jobs, machines, () => lines.Count("a machine", 1, new(machines, "machines")) - 1)
            : null;
        if (lines.NextLine())
        {
            throw lines.Error("there is more data after the last job that the header announces.");
        }

        string[] ids = [.. Enumerable.Range(0, machines).Select(NumberedShop.MachineId)];
        Operation At(int job, int step) =>
            Operation.On(routes is null ? (ids[step], times[step][job]) : (ids[routes[job][step]], times[job][step]));
        return new Instance
        {
            Machines = [.. ids.Select(id => new Machine(id))],
            Jobs = [.. Enumerable.Range(0, jobs).Select(job =>
                new Job(NumberedShop.JobId(
                    job)) { Operations = [.. Enumerable.Range(0, machines).Select(step => At(job, step))] })],
        };
    }

    private static T[][] Matrix<T>(NumberLines lines, int rows, int columns, Func<T> read) =>
    [
        .. Enumerable.Range(0, rows).Select(_ =>
        {
            T[] row = lines.NextLine()
                ? [.. Enumerable.Range(0, columns).Select(_ => read())]
                : throw lines.Error("the file ends too soon.");
            lines.EndLine(Words.Count(columns, "number"));
            return row;
        }),
    ];
}
