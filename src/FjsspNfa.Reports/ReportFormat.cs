namespace FjsspNfa.Reports;

/// <summary>The ways to show a plan. Each is named after its file's extension.</summary>
public enum ReportFormat
{
    /// <summary>A self-contained page with Gantt charts, loads and progress.</summary>
    Html,

    /// <summary>The chart by machine.</summary>
    Svg,

    /// <summary>The dispatch lists as one table.</summary>
    Csv,

    /// <summary>A summary, and each machine's dispatch list on a sheet of its own.</summary>
    Xlsx,
}
