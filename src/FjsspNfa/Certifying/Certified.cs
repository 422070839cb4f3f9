using FjsspNfa.Certificates;

namespace FjsspNfa.Certifying;

/// <summary>An answer, and how much of it is certified.</summary>
/// <typeparam name="T">The kind of answer.</typeparam>
public sealed class Certified<T>
{
    internal Certified(T answer, Evidence evidence) => (Answer, Evidence) = (answer, evidence);

    /// <summary>The answer. It stands whether or not it could be certified.</summary>
    public T Answer { get; }

    /// <summary>What <see cref="CertificateChecker.Check"/> finds in the folder; null if it could not be written.</summary>
    public CertificateReport? Certificate => Evidence.Report;

    /// <summary>Why it does not prove the whole verdict, the optimum or the strongest bound; null if it does.</summary>
    public string? Shortfall => Evidence.Shortfall;

    internal Evidence Evidence { get; }
}

/// <summary>What was certified, why not more, and how long that took after the search.</summary>
internal sealed record Evidence(CertificateReport? Report, string? Shortfall, double Seconds);
