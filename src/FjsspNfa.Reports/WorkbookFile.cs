using FjsspNfa.Formats;
using FjsspNfa.Formats.Sheets;
using FjsspNfa.Model;
using FjsspNfa.Reports.Excel;

namespace FjsspNfa.Reports;

/// <summary>
/// Reads .xlsx workbooks, and every format that <see cref="InstanceFile"/> and <see cref="ScheduleFile"/> read.
/// </summary>
public static class WorkbookFile
{
    /// <summary>Reads an instance. One without a name is named after the file.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or is not a well-formed instance within the limits.
    /// </exception>
    public static Instance ReadInstance(string path, ReadOptions? options = null) =>
        InstanceFile.Read(path, options.WithWorkbooks());

    /// <summary>Reads an instance, and tells how each table and column was understood.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or is not a well-formed instance within the limits.
    /// </exception>
    public static InstanceReading Inspect(string path, ReadOptions? options = null) =>
        InstanceFile.Inspect(path, options.WithWorkbooks());

    /// <summary>Reads an instance, or gives all the questions that its tables leave open.</summary>
    /// <exception cref="InputException">The file cannot be read, or has a fault that no choice would settle.</exception>
    public static Proposal Propose(string path, ReadOptions? options = null) =>
        InstanceFile.Propose(path, options.WithWorkbooks());

    /// <summary>Reads an instance from the rest of a stream, which stays open.</summary>
    /// <exception cref="InputException">The content is not a well-formed instance within the limits.</exception>
    public static Instance ReadInstanceFrom(Stream stream, ReadOptions? options = null) =>
        InstanceFile.ReadFrom(stream, options.WithWorkbooks());

    /// <summary>
    /// Reads a schedule of the instance, such as a plan's workbook that was edited by hand. It is not checked.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read or holds no schedule.</exception>
    public static Schedule ReadSchedule(string path, Instance instance, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return DispatchReader.WithIdsOf(
            instance, ScheduleFile.Read(path, options.WithWorkbooks() with { Clock = instance.Clock }));
    }

    /// <summary>
    /// The same for a plan of an earlier day, for replanning. Its dates outrank its numbers, since today's shop may have
    /// a later start.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read or holds no schedule.</exception>
    public static Schedule ReadEarlierPlan(string path, Instance instance, ReadOptions? options = null) =>
        ReadSchedule(path, instance, (options ?? new()) with { PrefersDates = true });

    private static ReadOptions WithWorkbooks(this ReadOptions? options) =>
        (options ?? new()) with { OpenWorkbook = WorkbookReader.Read };
}
