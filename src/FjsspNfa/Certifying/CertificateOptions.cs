namespace FjsspNfa.Certifying;

/// <summary>Where a certificate goes, and what makes its proof.</summary>
/// <param name="Folder">It is made if need be. A certificate in it is replaced, and its other files stay.</param>
public sealed record CertificateOptions(string Folder)
{
    /// <summary>
    /// The CaDiCaL program. With null, a claim on the makespan alone needs none, and any other takes <c>cadical</c> on
    /// the path, or arithmetic alone if it is not there.
    /// </summary>
    public string? SatSolver { get; init; }

    /// <summary>Certify only what arithmetic proves. That needs no formula, and so suits a shop of any size.</summary>
    public bool ArithmeticOnly { get; init; }
}
