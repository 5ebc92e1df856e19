using System.Runtime.InteropServices;

namespace Railtakt.OrTools.Cbc;

/// <summary>The part of the CBC C interface that is used.</summary>
internal static partial class CbcApi
{
    public const string Library = "CbcSolver";

    [LibraryImport(Library, EntryPoint = "Cbc_getVersion")]
    public static partial nint Version();

    [LibraryImport(Library, EntryPoint = "Cbc_newModel")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Cbc_deleteModel")]
    public static partial void Destroy(nint cbc);

    [LibraryImport(Library, EntryPoint = "Cbc_loadProblem")]
    public static partial void Load(
        nint cbc, int columns, int rows, [In] int[] starts, [In] int[] indices, [In] double[] values,
        [In] double[] lowers, [In] double[] uppers, [In] double[] costs, [In] double[] rowLowers, [In] double[] rowUppers);

    [LibraryImport(Library, EntryPoint = "Cbc_setInteger")]
    public static partial void SetInteger(nint cbc, int column);

    [LibraryImport(Library, EntryPoint = "Cbc_setParameter", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetParameter(nint cbc, string name, string value);

    [LibraryImport(Library, EntryPoint = "Cbc_setLogLevel")]
    public static partial void SetLogLevel(nint cbc, int level);

    [LibraryImport(Library, EntryPoint = "Cbc_solve")]
    public static partial int Solve(nint cbc);

    [LibraryImport(Library, EntryPoint = "Cbc_isProvenOptimal")]
    public static partial int IsOptimal(nint cbc);

    [LibraryImport(Library, EntryPoint = "Cbc_isProvenInfeasible")]
    public static partial int IsInfeasible(nint cbc);

    [LibraryImport(Library, EntryPoint = "Cbc_bestSolution")]
    public static partial nint BestSolution(nint cbc);

    [LibraryImport(Library, EntryPoint = "Cbc_getBestPossibleObjValue")]
    public static partial double Bound(nint cbc);

    [LibraryImport(Library, EntryPoint = "Cbc_getNodeCount")]
    public static partial int Nodes(nint cbc);
}
